package linkplan.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SweepsTest {
  @Test
  void givesDijkstrasDistancesWithAnyLinksAdded() {
    for (int seed = 0; seed < 60; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int size = 2 + random.nextInt(150);
      Network network =
          seed % 2 == 0 ? RandomNetworks.awkward(size, random) : RandomNetworks.plain(size, random);
      int nodes = network.nodeCount();
      int links = random.nextInt(2 * nodes);
      int[] from = random.ints(links, 0, nodes).toArray();
      int[] to = random.ints(links, 0, nodes).toArray();
      double[] length = random.doubles(links).toArray();
      GrowingNetwork graph = new GrowingNetwork(network);
      for (int k = 0; k < links / 2; k++) {
        graph.add(from[k], to[k], length[k]);
      }
      Sweeps sweeps = new Sweeps(network, from, to, length, links / 2);
      PathSearch dijkstra = new PathSearch(graph);
      double[] found = new double[nodes];
      double[] expected = new double[nodes];
      for (int source = 0; source < nodes; source++) {
        sweeps.measure(source, found);
        dijkstra.run(source, Double.POSITIVE_INFINITY);
        Arrays.setAll(expected, dijkstra::distance);
        assertThat(finite(found))
            .as("seed %d", seed)
            .containsExactly(finite(expected), within(1e-9));
      }
    }
  }

  private static double[] finite(double[] distances) {
    return Arrays.stream(distances).map(d -> Double.isInfinite(d) ? -1 : d).toArray();
  }
}
