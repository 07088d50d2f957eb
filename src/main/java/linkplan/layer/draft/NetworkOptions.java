package linkplan.layer.draft;

import java.util.List;
import java.util.Optional;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Words;
import linkplan.layer.geo.Space;
import linkplan.network.BadInputException;

/**
 * How to understand a layer of lines as a network. Distances are ground metres.
 *
 * @param epsg overrides the layer's coordinate system
 * @param mend 0 for none
 * @param spacing 0 for none
 * @param transfer 0 for none
 * @param apartFields lines that differ in one of these attributes are never part of one edge
 * @param maxNodes a larger network is refused
 */
public record NetworkOptions(
    Optional<Integer> epsg,
    Space space,
    Join join,
    double snap,
    double mend,
    double spacing,
    Optional<String> fromField,
    Optional<String> toField,
    Optional<String> levelField,
    Optional<String> nameField,
    Optional<String> weightField,
    Optional<Layer> nodes,
    double nodeSnap,
    double transfer,
    List<String> apartFields,
    Keep keep,
    int maxNodes) {
  /** What must survive when there are stations. */
  public enum Keep {
    /** The routes between stations. */
    PATHS,
    /** Every node and line, dead ends and pieces with no station included. */
    EVERYTHING
  }

  /** Below this many metres, a distance is rounding error. */
  public static final double ROUNDING = 1e-6;

  public NetworkOptions {
    if (fromField.isPresent() != toField.isPresent()) {
      throw new BadInputException("`fromField` and `toField` go together. Give both, or neither.");
    }
    snap = Math.max(snap, ROUNDING);
    nodeSnap = Math.max(nodeSnap, ROUNDING);
  }

  /** For a layer of corridors in the same coordinates: its lines meet wherever they touch. */
  public NetworkOptions forCorridors() {
    Optional<String> none = Optional.empty();
    return new NetworkOptions(
        epsg,
        space,
        Join.TOUCHING,
        Math.min(snap, 1),
        mend,
        0,
        none,
        none,
        none,
        none,
        none,
        Optional.empty(),
        nodeSnap,
        0,
        List.of(),
        Keep.PATHS,
        maxNodes);
  }

  public boolean byIds() {
    return fromField.isPresent();
  }

  /** A loop no longer than this was made by snapping, and was not drawn as one. */
  public double leastLoop() {
    return 4 * snap;
  }

  public NetworkOptions withSnap(double metres) {
    return new NetworkOptions(
        epsg,
        space,
        join,
        metres,
        mend,
        spacing,
        fromField,
        toField,
        levelField,
        nameField,
        weightField,
        nodes,
        nodeSnap,
        transfer,
        apartFields,
        keep,
        maxNodes);
  }

  public BadInputException tooManyNodes() {
    return new BadInputException(
        "The network has more than %s, which is the limit here. Clip it to a smaller area."
            .formatted(Words.count(maxNodes, "node")));
  }
}
