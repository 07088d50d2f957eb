package linkplan.bench;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import linkplan.format.read.Source;
import linkplan.layer.draft.Join;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.network.RandomNetworks;
import linkplan.objective.Demand;
import linkplan.objective.Objective;
import linkplan.objective.model.Curve;
import linkplan.objective.model.StepAllowance;
import linkplan.objective.model.Workers;
import linkplan.search.BenchmarkGraphs;
import linkplan.search.Planner;
import linkplan.search.api.Method;
import linkplan.search.api.Plan;
import linkplan.search.api.Problem;
import linkplan.search.api.Settings;
import linkplan.search.api.Tuning;

/**
 * What the estimates for large networks cost in quality, on networks that can be scored exactly.
 */
public final class Estimates {
  private static final int SAMPLES = 5;

  private Estimates() {}

  public static void main(String[] args) {
    Problem kdl = BenchmarkGraphs.problem(Sized.KDL.file, Objective.EFFICIENCY);
    // Too little memory for a table of distances makes the search estimate.
    compare("Kdl", kdl, 1_500_000);

    Network roads = montpellier();
    Problem city =
        new Problem(
            roads,
            RandomNetworks.links(roads, 2),
            Objective.EFFICIENCY,
            roads.totalLength() / 100,
            Integer.MAX_VALUE);
    Plan plan = compare("Montpellier", city, 100 << 20);
    int[] links = plan.links().stream().mapToInt(k -> k).toArray();
    try (Workers workers = new Workers(2)) {
      // This effort draws about as many sources as a network of Aleppo's size gets by default.
      Curve[] curves =
          IntStream.range(0, SAMPLES)
              .mapToObj(seed -> new StepAllowance(seed, 0.094, 1 << 30, workers, Monitor.NONE))
              .map(
                  sample ->
                      city.objective()
                          .scoring(roads, city.links(), Demand.NONE)
                          .curve(links, new double[links.length], sample))
              .toArray(Curve[]::new);
      double exact = plan.curve().gain();
      DoubleSummaryStatistics errors =
          Arrays.stream(curves)
              .mapToDouble(curve -> 100 * (curve.gain() / exact - 1))
              .summaryStatistics();
      System.out.printf(
          "Montpellier: gains from %,d sources are off by %+.2f%% to %+.2f%% in %d samples; standard error %.2f%%%n",
          curves[0].samples(),
          errors.getMin(),
          errors.getMax(),
          SAMPLES,
          100 * curves[0].gainStandardError() / exact);
    }
  }

  private static Plan compare(String name, Problem problem, long littleMemory) {
    Plan exact = plan(problem, 1 << 30);
    Plan estimated = plan(problem, littleMemory);
    if (exact.estimatedSearch() || !estimated.estimatedSearch() || !estimated.curve().exact()) {
      throw new IllegalStateException("The memory no longer chooses between the two searches");
    }
    System.out.printf(
        "%s: a search on estimates gains %.4f, which is %.1f%% of the exact search's %.4f%n",
        name,
        estimated.curve().gain(),
        100 * estimated.curve().gain() / exact.curve().gain(),
        exact.curve().gain());
    return estimated;
  }

  private static Plan plan(Problem problem, long memory) {
    return Planner.plan(
        problem,
        new Settings(Method.AUTO, Tuning.defaults(Method.AUTO), 0, 1, 2, memory),
        Monitor.NONE);
  }

  private static Network montpellier() {
    Warnings warnings = new Warnings();
    Layer layer =
        Layer.read("network", Source.of(Sized.MONTPELLIER.file).read(), warnings, Monitor.NONE);
    return MappedNetwork.of(layer, GraphBuilding.reading(Join.TOUCHING), warnings, Monitor.NONE)
        .network();
  }
}
