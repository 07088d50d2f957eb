package linkplan.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded networks for property tests. */
public final class RandomNetworks {
  private RandomNetworks() {}

  /** Points joined to near, earlier points. Often in several pieces; edges may be crooked. */
  public static Network plain(int nodes, SplittableRandom random) {
    return grow(random.doubles(nodes).toArray(), random.doubles(nodes).toArray(), random);
  }

  /** The same with uneven and zero weights, junctions, and nodes on top of each other. */
  public static Network awkward(int nodes, SplittableRandom random) {
    double[] x = random.doubles(nodes).toArray();
    double[] y = random.doubles(nodes).toArray();
    if (random.nextBoolean()) {
      x[nodes - 1] = x[0];
      y[nodes - 1] = y[0];
    }
    double[] weights = new double[nodes];
    Arrays.setAll(
        weights,
        node ->
            switch (random.nextInt(8)) {
              case 0 -> Network.JUNCTION;
              case 1 -> 0;
              default -> 1 + 99 * random.nextDouble();
            });
    return grow(x, y, random).withWeights(weights);
  }

  private static Network grow(double[] x, double[] y, SplittableRandom random) {
    Positions positions = Positions.plane(x, y);
    double detached = random.nextBoolean() ? 0 : 0.15;
    List<int[]> edges = new ArrayList<>();
    for (int node = 1; node < x.length; node++) {
      int[] near =
          new NodeIndex(positions, IntStream.range(0, node).toArray())
              .nearest(node, 3, Double.MAX_VALUE);
      for (int k = 0; k < near.length; k++) {
        if (random.nextDouble() < (k == 0 ? 1 - detached : 0.12)) {
          edges.add(new int[] {near[k], node});
        }
      }
    }
    return Network.of(
        positions,
        edges.stream().mapToInt(edge -> edge[0]).toArray(),
        edges.stream().mapToInt(edge -> edge[1]).toArray(),
        edges.stream()
            .mapToDouble(
                edge -> positions.distance(edge[0], edge[1]) * (1 + random.nextInt(3) / 4.0))
            .toArray());
  }

  public static double[] radii(Network network, double reach) {
    double[] radius = new double[network.nodeCount()];
    Arrays.setAll(radius, node -> network.isSite(node) ? reach * longestEdge(network, node) : -1);
    return radius;
  }

  public static double longestEdge(Network network, int node) {
    return IntStream.range(0, network.degree(node))
        .mapToDouble(k -> network.neighbourLength(node, k))
        .max()
        .orElse(0);
  }

  /** The links within reach, priced by length. */
  public static Links links(Network network, double reach) {
    return Reach.links(network, radii(network, reach), (a, b, length) -> length, Monitor.NONE)
        .links();
  }

  /** Any pairs at all, as a shortlist may hold: repeated, beside edges, winding, and free. */
  public static Links shortlist(Network network, int count, SplittableRandom random) {
    int nodes = network.nodeCount();
    int[] from = random.ints(count, 0, nodes).toArray();
    int[] to = Arrays.stream(from).map(a -> (a + 1 + random.nextInt(nodes - 1)) % nodes).toArray();
    double[] length = new double[count];
    Arrays.setAll(
        length, k -> network.positions().distance(from[k], to[k]) * (1 + random.nextInt(2) / 3.0));
    double[] cost =
        Arrays.stream(length)
            .map(l -> random.nextInt(10) == 0 ? 0 : l * random.nextDouble(0.5, 2))
            .toArray();
    return Links.listed(
        IntStream.range(0, count)
            .mapToObj(k -> Link.of(from[k], to[k], length[k], cost[k]))
            .toList());
  }
}
