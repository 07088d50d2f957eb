package linkplan.network;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The spatial growth model of Kaiser and Hilgetag, "Spatial growth of real-world networks" (2004).
 * From one node at the centre of the unit square, a random point joins each existing node with
 * probability β·e^(−αd), and is dropped if it joins none. So the network is always connected.
 */
public final class KaiserHilgetag {
  /** An edge from an older node to a newer one. Nodes are numbered from 0 in order of growth. */
  public record Edge(int from, int to, double fromX, double fromY, double toX, double toY) {}

  private KaiserHilgetag() {}

  public static List<Edge> grow(int nodes, double alpha, double beta, long seed) {
    if (nodes < 2 || !(alpha >= 0) || !(beta > 0 && beta <= 1)) {
      throw new IllegalArgumentException("Needs 2 or more nodes, α ≥ 0 and 0 < β ≤ 1");
    }
    SplittableRandom random = new SplittableRandom(seed);
    double[] x = new double[nodes];
    double[] y = new double[nodes];
    x[0] = 0.5;
    y[0] = 0.5;
    List<Edge> edges = new ArrayList<>();
    for (int node = 1; node < nodes; node++) {
      for (int before = edges.size(); edges.size() == before; ) {
        x[node] = random.nextDouble();
        y[node] = random.nextDouble();
        for (int old = 0; old < node; old++) {
          double chance = random.nextDouble() / beta;
          if (chance < 1
              && chance
                  < StrictMath.exp(-alpha * StrictMath.hypot(x[old] - x[node], y[old] - y[node]))) {
            edges.add(new Edge(old, node, x[old], y[old], x[node], y[node]));
          }
        }
      }
    }
    return edges;
  }
}
