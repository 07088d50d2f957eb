package linkplan.process;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Words;
import linkplan.network.BadInputException;
import org.geotools.api.feature.type.Name;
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
      for (Input<?> input : request.task().inputs()) {
        job.layer(input).ifPresent(layer -> lostGeometry(input, layer));
        job.layer(input).ifPresent(layer -> cutOff(job, input, layer));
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
  private static void lostGeometry(Input<?> input, Layer layer) {
    if (layer.size() > 0 && !layer.hasCoordinates()) {
      throw new BadInputException(
          "`%s` arrived with no geometry. GeoServer drops it from GML 3 that is sent as GML 2 or with no MIME type, and from GML 2 polygons that are not in CDATA. Send a zipped shapefile, or name a published layer."
              .formatted(input.name()));
    }
  }

  /** The WFS truncates a catalog layer silently, at the service's limit or at the layer's own. */
  private static void cutOff(ProcessRun job, Input<?> input, Layer layer) {
    int size = layer.size();
    boolean round = size >= LEAST_LIKELY_LIMIT && size % LEAST_LIKELY_LIMIT == 0;
    Name name = requireNonNull(job.request().layers().get(input.name())).getSchema().getName();
    List<Optional<Integer>> limits =
        List.of(GeoServer.featureLimit(), GeoServer.featureLimit(name));
    if (round || (size > 0 && limits.contains(Optional.of(size)))) {
      job.warnings()
          .add(
              "`%s` has exactly %s, so GeoServer's WFS feature limit may have cut it short. If the layer has more, ask the administrator to raise the limit."
                  .formatted(input.name(), Words.count(size, "feature")));
    }
  }

  /** GeoServer takes an attribute's type from the first GeoJSON feature: after 1, 2.5 becomes 2. */
  private static void rounded(ProcessRun job, Input<String> option, String usual, Input<?> layer) {
    String field = job.request().find(option).orElse(usual);
    boolean uploaded = job.request().layers().get(layer.name()) instanceof ListFeatureCollection;
    if (uploaded && job.layer(layer).filter(l -> l.holdsWholeNumbers(field)).isPresent()) {
      job.warnings()
          .add(
              "%s in `%s` arrived as whole numbers. GeoServer drops the decimals in GeoJSON when the first feature has none. If yours have decimals, write the first as, say, 1.0."
                  .formatted(Words.quoted(field), layer.name()));
    }
  }
}
