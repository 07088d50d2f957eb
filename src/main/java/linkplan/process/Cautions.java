package linkplan.process;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Words;
import linkplan.network.BadInputException;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.collection.ListFeatureCollection;

/** Checks on the request itself: options with no effect, and what GeoServer does to layers. */
final class Cautions {
  private static final int LEAST_LIKELY_LIMIT = 1000;

  private Cautions() {}

  static void check(ProcessRun job) {
    Request request = job.request();
    if (job.layer(Inputs.NODES).isEmpty()) {
      unused(job, "without `nodes`", List.of(Inputs.TRANSFER));
    }
    if (job.layer(Inputs.COST_AREAS).isEmpty()) {
      unused(job, "without `costAreas`", List.of(Inputs.MULTIPLIER, Inputs.MULTIPLIER_FIELD));
    } else if (request.isGiven(Inputs.MULTIPLIER)) {
      unused(job, "with `multiplier`", List.of(Inputs.MULTIPLIER_FIELD));
    }
    if (job.layer(Inputs.SHORTLIST).isPresent()) {
      unused(job, "with `shortlist`", List.of(Inputs.REACH));
    } else if (job.layer(Inputs.LINKS).isEmpty()) {
      unused(job, "without `shortlist`", List.of(Inputs.PRICE_FIELD));
    }
    if (request.isGiven(Inputs.FROM_FIELD)) {
      unused(job, "with `fromField`", List.of(Inputs.JOIN, Inputs.LEVEL_FIELD));
    }
    if (!job.searchesTree()) {
      List<Input<?>> tree =
          Inputs.all().stream().filter(input -> input.group() == Input.Group.TREE_SEARCH).toList();
      unused(job, "unless `method` is sg-uct or uct", tree);
    }
    if (GeoServer.isHost()) {
      GeoServerRequest.inputOfSeveralLayers(request.task()).ifPresent(Cautions::severalLayers);
      for (Input<?> input : request.task().inputs()) {
        job.layer(input).ifPresent(layer -> lostGeometry(job, input, layer));
        job.layer(input)
            .filter(layer -> GeoServerRequest.mayUseTheWfs())
            .ifPresent(layer -> cutOff(job, input, layer));
      }
      Input<?> weighted = job.layer(Inputs.NODES).isPresent() ? Inputs.NODES : Inputs.NETWORK;
      rounded(job, Inputs.WEIGHT_FIELD, "", weighted);
      rounded(job, Inputs.MULTIPLIER_FIELD, "multiplier", Inputs.COST_AREAS);
      rounded(job, Inputs.PRICE_FIELD, "price", Inputs.SHORTLIST);
      rounded(job, Inputs.PRICE_FIELD, "price", Inputs.LINKS);
    }
  }

  /** Forms send defaults as if the user had chosen them, so only other values are remarked on. */
  static void unused(ProcessRun job, String why, List<Input<?>> inputs) {
    for (Input<?> input : inputs) {
      if (!job.request().text(input).equals(Optional.ofNullable(input.fallback()))) {
        job.warnings().add("`" + input.name() + "` has no effect " + why + ".");
      }
    }
  }

  /**
   * GeoServer reads GML of one version with another's parser, and drops what that does not know.
   */
  private static void lostGeometry(ProcessRun job, Input<?> input, Layer layer) {
    boolean tableWillDo =
        String.valueOf(input.syntax().hints().get(LinkplanProcessFactory.GEOMETRY))
                .contains("table")
            || (input.equals(Inputs.NETWORK)
                && job.request().isGiven(Inputs.FROM_FIELD)
                && job.layer(Inputs.NODES).isPresent());
    if (layer.size() > 0 && !layer.hasCoordinates() && !tableWillDo) {
      SimpleFeatureType type = type(job, input);
      if (type.getGeometryDescriptor() == null
          && GeoServer.featureLimit(type.getName()).isPresent()) {
        throw new BadInputException(
            "`%s` arrived with no geometry. If its WFS request has a propertyName, add the geometry to that list, or leave the list out."
                .formatted(input.name()));
      }
      throw new BadInputException(
          "`%s` arrived with no geometry. GeoServer drops it from GML 3 that is sent as GML 2 or with no MIME type, and from GML 2 polygons that are not in CDATA. Send a zipped shapefile, or name a published layer."
              .formatted(input.name()));
    }
  }

  private static void severalLayers(String input) {
    throw new BadInputException(
        "`%s` names several layers, and GeoServer would hand over only the first. Name one, or merge them first."
            .formatted(input));
  }

  /**
   * The WFS truncates a catalog layer silently, at the service's limit or at the layer's own. A
   * round size alone is only a hint, of a limit in the request or on another server.
   */
  private static void cutOff(ProcessRun job, Input<?> input, Layer layer) {
    Optional<Integer> size = Optional.of(layer.size()).filter(count -> count > 0);
    Optional<Integer> own = GeoServer.featureLimit(type(job, input).getName());
    Optional<Integer> services = GeoServer.featureLimit();
    boolean atLimit = size.isPresent() && (size.equals(own) || size.equals(services));
    if (atLimit || size.filter(count -> count % LEAST_LIKELY_LIMIT == 0).isPresent()) {
      boolean uploaded =
          own.isEmpty()
              && job.request().layers().get(input.name()) instanceof ListFeatureCollection;
      boolean likely = !uploaded && (atLimit || services.isEmpty());
      String limit =
          !atLimit ? "" : size.equals(own) ? " for this layer" : " for the whole service";
      job.warnings()
          .add(
              likely ? Warnings.Rank.MISREAD : Warnings.Rank.MATERIAL,
              "`%s` has exactly %s, so GeoServer's WFS feature limit%s may have cut it short. If the layer has more, ask the administrator to raise the limit."
                  .formatted(input.name(), Words.count(layer.size(), "feature"), limit));
    }
  }

  private static SimpleFeatureType type(ProcessRun job, Input<?> input) {
    return requireNonNull(job.request().layers().get(input.name())).getSchema();
  }

  /** GeoServer takes an attribute's type from the first GeoJSON feature: after 1, 2.5 becomes 2. */
  private static void rounded(ProcessRun job, Input<String> option, String usual, Input<?> layer) {
    String field = job.request().find(option).orElse(usual);
    boolean uploaded = job.request().layers().get(layer.name()) instanceof ListFeatureCollection;
    if (uploaded && job.layer(layer).filter(l -> l.holdsWholeNumbers(field)).isPresent()) {
      job.warnings()
          .add(
              Warnings.Rank.MATERIAL,
              "%s in `%s` arrived as whole numbers. GeoServer drops the decimals in GeoJSON when the first feature has none. If yours have decimals, write the first as, say, 1.0."
                  .formatted(Words.quoted(field), layer.name()));
    }
  }
}
