package linkplan.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import linkplan.Needs;
import linkplan.objective.Objective;
import linkplan.search.BenchmarkGraphs;
import org.junit.jupiter.api.Test;

class KaiserHilgetagTest {
  @Test
  void everyNewNodeJoinsAnOlderOne() {
    List<KaiserHilgetag.Edge> edges = KaiserHilgetag.grow(30, 10, 0.001, 7);
    assertThat(edges).allMatch(edge -> edge.from() < edge.to());
    assertThat(edges.stream().map(KaiserHilgetag.Edge::to).distinct()).hasSize(29);
    assertThat(edges.get(0).fromX()).isEqualTo(0.5);
    assertThat(edges).isEqualTo(KaiserHilgetag.grow(30, 10, 0.001, 7));
  }

  @Test
  void networksAreAsLongAsThoseOfTheAuthorsGenerator() {
    double theirs =
        IntStream.range(50, 100)
            .mapToObj(k -> Needs.shared("data/kh/kh-25-" + k + ".geojson"))
            .mapToDouble(
                file -> BenchmarkGraphs.problem(file, Objective.EFFICIENCY).network().totalLength())
            .sum();
    double ours =
        IntStream.range(0, 50)
            .mapToObj(seed -> KaiserHilgetag.grow(25, 10, 0.001, seed))
            .flatMap(List::stream)
            .mapToDouble(edge -> Math.hypot(edge.fromX() - edge.toX(), edge.fromY() - edge.toY()))
            .sum();
    assertThat(ours).isCloseTo(theirs, withinPercentage(7));
  }
}
