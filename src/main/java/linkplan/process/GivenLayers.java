package linkplan.process;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import linkplan.layer.feature.AttributeFilter;
import linkplan.layer.feature.BroughtNodes;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;

/** What a request says about its layers as a whole: which features count, and where they are. */
final class GivenLayers {
  private GivenLayers() {}

  /**
   * A network that brings its own stations has them, and its own ids, unless the user said
   * otherwise.
   */
  static void addBrought(
      Map<String, SimpleFeatureCollection> layers, Map<String, String> literals) {
    BroughtNodes.by(Objects.requireNonNull(layers.get(Inputs.NETWORK.name())))
        .ifPresent(
            brought -> {
              SimpleFeatureCollection given = layers.get(Inputs.NODES.name());
              if (given == null || given.isEmpty()) {
                layers.put(Inputs.NODES.name(), brought.features());
                if (!literals.containsKey(Inputs.FROM_FIELD.name())
                    && !literals.containsKey(Inputs.TO_FIELD.name())) {
                  literals.put(Inputs.FROM_FIELD.name(), brought.fromField());
                  literals.put(Inputs.TO_FIELD.name(), brought.toField());
                }
              }
            });
  }

  /** Applies {@code where} and {@code otherCrs} to the layers that were read. */
  static void refine(Request request, Map<String, Layer> layers) {
    String network = Inputs.NETWORK.name();
    request
        .find(Inputs.OTHER_CRS)
        .ifPresent(
            epsg ->
                layers.replaceAll(
                    (input, layer) -> input.equals(network) ? layer : layer.assuming(epsg)));
    request
        .find(Inputs.WHERE)
        .ifPresent(
            cql -> {
              Layer kept =
                  AttributeFilter.apply(
                      Objects.requireNonNull(layers.get(network)), cql, Inputs.WHERE.name());
              layers.put(network, kept);
              BroughtNodes.by(Objects.requireNonNull(request.layers().get(network)))
                  .filter(
                      brought -> brought.features() == request.layers().get(Inputs.NODES.name()))
                  .ifPresent(
                      brought ->
                          layers.computeIfPresent(
                              Inputs.NODES.name(),
                              (input, stops) -> brought.servedBy(kept, stops)));
            });
  }

  /** A refusal, with any misreading that may be its cause. */
  static BadInputException explained(BadInputException refusal, Warnings warnings) {
    List<String> causes = warnings.atLeast(Warnings.Rank.MISREAD);
    return causes.isEmpty()
        ? refusal
        : new BadInputException(
            refusal.getMessage() + " The likely cause: " + String.join(" ", causes), refusal);
  }
}
