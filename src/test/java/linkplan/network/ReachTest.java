package linkplan.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReachTest {
  private static List<List<Integer>> pairs(Links links) {
    return IntStream.range(0, links.size())
        .mapToObj(k -> List.of(links.from(k), links.to(k)))
        .toList();
  }

  @Test
  void aLinkIsPossibleWhenEitherEndReachesTheOther() {
    //  0-------1  2-3
    Network network =
        Network.of(
            Positions.plane(new double[] {0, 8, 11, 12}, new double[4]),
            new int[] {0, 2},
            new int[] {1, 3},
            new double[2]);
    Links links = RandomNetworks.links(network, 1);
    assertThat(pairs(links)).containsExactly(List.of(1, 2), List.of(1, 3));
    assertThat(links.startsAt(0, 1)).isTrue();
    assertThat(links.startsAt(0, 2)).isFalse();
  }

  @Test
  void theIndexFindsWhatALoopOverAllPairsFinds() {
    for (int seed = 0; seed < 40; seed++) {
      Network network = RandomNetworks.awkward(5 + 3 * seed, new SplittableRandom(seed));
      double[] radius = RandomNetworks.radii(network, 2);
      List<List<Integer>> expected = new ArrayList<>();
      for (int a = 0; a < radius.length; a++) {
        for (int b = a + 1; b < radius.length; b++) {
          double length = network.positions().distance(a, b);
          boolean sites = network.isSite(a) && network.isSite(b);
          if (sites
              && length > 0
              && length <= Math.max(radius[a], radius[b])
              && !network.adjacent(a, b)) {
            expected.add(List.of(a, b));
          }
        }
      }
      Reach.Found found =
          Reach.links(
              network,
              radius,
              (a, b, l) -> a % 2 == 0 ? l : Double.POSITIVE_INFINITY,
              Monitor.NONE);
      Links links = found.links();
      assertThat(found.pairs()).isEqualTo(expected.size());
      assertThat(pairs(links))
          .isEqualTo(expected.stream().filter(pair -> pair.get(0) % 2 == 0).toList());
    }
  }

  @Test
  void pruningKeepsTheShortestLinksAndAddsNone() {
    Network network = RandomNetworks.plain(600, new SplittableRandom(1));
    Links all = RandomNetworks.links(network, 4);
    Reach.Found found =
        Reach.links(network, RandomNetworks.radii(network, 4), (a, b, l) -> l, Monitor.NONE, 1_000);
    Links kept = found.links();
    assertThat(found.pruned()).isTrue();
    assertThat(kept.size()).isLessThanOrEqualTo(7 * 600).isLessThan(all.size() / 4);
    assertThat(new HashSet<>(pairs(all)).containsAll(pairs(kept))).isTrue();
    assertThat(shortest(kept)).isEqualTo(shortest(all));
  }

  private static double[] shortest(Links links) {
    return IntStream.range(0, links.size())
        .mapToDouble(links::length)
        .sorted()
        .limit(100)
        .toArray();
  }
}
