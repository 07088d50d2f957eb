package linkplan.search.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import linkplan.Needs;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.network.Positions;
import linkplan.network.RandomNetworks;
import linkplan.objective.Objective;
import linkplan.objective.model.Workers;
import linkplan.search.BenchmarkGraphs;
import linkplan.search.Planner;
import linkplan.search.PlannerTest;
import linkplan.search.api.Method;
import linkplan.search.api.Problem;
import linkplan.search.api.Reduction;
import linkplan.search.api.Tuning;
import linkplan.search.core.SearchContext;
import linkplan.search.uct.StartNodes;
import org.jgrapht.alg.scoring.BetweennessCentrality;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BaselinesTest {
  //  0---1---2
  //      |   |
  //  5   4   3    6---7
  private static final Network COMB =
      Network.of(
          Positions.plane(
              new double[] {0, 1, 2, 2, 1, 0, 3.5, 4.5}, new double[] {1, 1, 1, 0, 0, 0, 0, 0}),
          new int[] {0, 1, 2, 1, 6},
          new int[] {1, 2, 3, 4, 7},
          new double[5]);

  @Test
  void betweennessAgreesWithJGraphT() {
    Network network = RandomNetworks.plain(40, new SplittableRandom(1));
    SimpleWeightedGraph<Integer, DefaultWeightedEdge> graph =
        new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
    IntStream.range(0, 40).forEach(graph::addVertex);
    for (int edge = 0; edge < network.edgeCount(); edge++) {
      graph.setEdgeWeight(
          graph.addEdge(network.from(edge), network.to(edge)), network.length(edge));
    }
    BetweennessCentrality<Integer, DefaultWeightedEdge> theirs = new BetweennessCentrality<>(graph);
    assertThat(Betweenness.of(network, Monitor.NONE))
        .containsExactly(
            IntStream.range(0, 40).mapToDouble(i -> 2 * theirs.getVertexScore(i)).toArray(),
            within(1e-9));
  }

  @Test
  void aPathHasACosineForItsFiedlerVectorAndResistancesInSeries() {
    Network path =
        Network.of(
            Positions.plane(IntStream.range(0, 6).asDoubleStream().toArray(), new double[6]),
            IntStream.range(0, 5).toArray(),
            IntStream.range(1, 6).toArray(),
            new double[5]);
    Laplacian laplacian = new Laplacian(path);
    double[] vector = laplacian.fiedlerVector(Monitor.NONE);
    double scale = Math.signum(vector[0]) / Math.sqrt(3);
    assertThat(vector)
        .containsExactly(
            IntStream.range(0, 6)
                .mapToDouble(i -> scale * Math.cos(Math.PI * (i + 0.5) / 6))
                .toArray(),
            within(1e-9));
    assertThat(laplacian.resistance(1, 4)).isCloseTo(3, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"FIEDLER, 3, 6", "RESISTANCE, 3, 6", "LDP, 0, 5", "LBHB, 1, 3", "MIN_COST, 0, 5"})
  void eachRuleChoosesItsOwnFirstLink(Method method, int from, int to) {
    Links links = RandomNetworks.links(COMB, 1.5);
    Problem problem = new Problem(COMB, links, Objective.EFFICIENCY, 10, 1);
    int link =
        Planner.plan(problem, PlannerTest.settings(method, 1, 1), Monitor.NONE).links().get(0);
    assertThat(List.of(links.from(link), links.to(link))).containsExactly(from, to);
  }

  @ParameterizedTest
  @CsvSource({
    "FIEDLER, UsCarrier, 0.038",
    "RESISTANCE, UsCarrier, 0.033",
    "RESISTANCE, GtsCe, 0.031"
  })
  void theSpectralRulesGiveThePublishedGains(Method method, String name, double published) {
    Problem problem =
        BenchmarkGraphs.problem(
            Needs.shared("data/zoo/" + name + ".geojson"), Objective.ROBUSTNESS);
    assertThat(
            Planner.plan(problem, PlannerTest.settings(method, 1, 2), Monitor.NONE).curve().gain())
        .isCloseTo(published, within(0.004));
  }

  private static int[] starters(Reduction reduction, double keep) {
    Problem problem =
        new Problem(COMB, RandomNetworks.links(COMB, 1.5), Objective.EFFICIENCY, 10, 9);
    try (Workers workers = new Workers(1)) {
      SearchContext job =
          new SearchContext(problem, PlannerTest.settings(Method.SG_UCT, 1, 1), workers);
      Tuning tuning = new Tuning(0.05, 25, reduction, keep, 20, true);
      return StartNodes.reduced(job, tuning, job.scoring.evaluator(0), Monitor.NONE);
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
  void aReductionKeepsItsShareOfTheNodesRoundedUp(Reduction reduction) {
    assertThat(starters(reduction, 0.4)).hasSize(4).doesNotHaveDuplicates();
    assertThat(starters(reduction, 0.01)).isEqualTo(Arrays.copyOf(starters(reduction, 0.4), 1));
  }

  @Test
  void reductionsRankByTheirOwnStatistic() {
    assertThat(starters(Reduction.DEG, 0.25)).containsExactly(1, 2);
    assertThat(starters(Reduction.ID, 0.25)).containsExactly(0, 3);
    assertThat(starters(Reduction.NC, 0.25)).containsExactly(1, 4);
    assertThat(starters(Reduction.BE, 0.25)).containsExactlyInAnyOrder(3, 6);
    assertThat(starters(Reduction.AE, 0.1)).containsExactly(6);
  }
}
