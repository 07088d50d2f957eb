package linkplan.layer.draft;

import java.util.List;
import java.util.function.Consumer;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.geo.LayerCrs;
import linkplan.layer.geo.SegmentIndex;
import linkplan.layer.geo.SegmentIndex.Foot;
import linkplan.network.Monitor;

/**
 * Finds nodes near a point. A {@link linkplan.layer.geo.SegmentIndex.Foot}'s path is the node's
 * place in the list.
 */
public final class PointIndex {
  public static final int NONE = -1;

  private final SegmentIndex index;

  public PointIndex(List<Node> nodes, LayerCrs frame, Monitor monitor) {
    List<double[]> dots =
        nodes.stream().map(n -> new double[] {n.x(), n.y(), n.x(), n.y()}).toList();
    index = new SegmentIndex(dots, frame, monitor);
  }

  public void near(double x, double y, double metres, Consumer<Foot> visitor) {
    index.near(x, y, metres, visitor);
  }

  /** The nearest within a distance, or {@link #NONE}. Of several as near, it is the first. */
  public int nearest(double x, double y, double metres) {
    int[] best = {NONE};
    double[] least = {Double.POSITIVE_INFINITY};
    near(
        x,
        y,
        metres,
        foot -> {
          if (foot.metres() < least[0] || (foot.metres() == least[0] && foot.path() < best[0])) {
            least[0] = foot.metres();
            best[0] = foot.path();
          }
        });
    return best[0];
  }
}
