package linkplan.layer.demand;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.PointIndex;
import linkplan.layer.geo.LayerCrs;
import linkplan.network.Monitor;

/** Finds the site that a point belongs to. */
public final class NearestSite {
  public static final int NONE = -1;

  private static final double FIRST_RADIUS_METRES = 25;
  private static final double HALF_THE_WORLD_METRES = 2.1e7;

  private final int[] sites;
  private final PointIndex index;

  public NearestSite(List<Node> nodes, IntPredicate isSite, LayerCrs frame, Monitor monitor) {
    sites = IntStream.range(0, nodes.size()).filter(isSite).toArray();
    index = new PointIndex(Arrays.stream(sites).mapToObj(nodes::get).toList(), frame, monitor);
  }

  public static NearestSite among(List<Node> nodes, LayerCrs frame, Monitor monitor) {
    return new NearestSite(nodes, node -> nodes.get(node).isSite(), frame, monitor);
  }

  /** Its number, or {@link #NONE}. The search widens by steps, so a long distance costs little. */
  public int within(double x, double y, double metres) {
    double most = Math.min(metres, HALF_THE_WORLD_METRES);
    for (double radius = FIRST_RADIUS_METRES; ; radius *= 4) {
      int found = index.nearest(x, y, Math.min(radius, most));
      if (found != PointIndex.NONE || radius >= most) {
        return found == PointIndex.NONE ? NONE : sites[found];
      }
    }
  }
}
