package linkplan.bench;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.objective.Demand;
import linkplan.objective.Objective;
import linkplan.objective.Textbook;
import linkplan.objective.model.Evaluator;
import linkplan.objective.model.GainModel;
import linkplan.objective.model.SampledEvaluator;
import linkplan.objective.model.Samples;
import linkplan.search.BenchmarkGraphs;
import linkplan.search.Planner;
import linkplan.search.TreeSearchRun;
import linkplan.search.api.Method;
import linkplan.search.api.Problem;
import linkplan.search.api.Settings;
import linkplan.search.api.Tuning;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/**
 * On UsCarrier and one thread: whole SG-UCT simulations and our evaluators, beside the textbook
 * evaluators and JGraphT. Each evaluator scores the network with the {@code greedy-cs} plan built.
 */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
public class Speed {
  private static final int ORDERS = 20;

  @Param({"EFFICIENCY", "ROBUSTNESS"})
  public Objective objective;

  private final SplittableRandom random = new SplittableRandom(0);
  private Problem problem;
  private int[] plan;
  private Network built;
  private int[][] attacks;
  private Evaluator evaluator;
  private GainModel.Probe probe;
  private int next;

  @AuxCounters
  @State(Scope.Thread)
  public static class Count {
    public long simulations;

    @Setup(Level.Iteration)
    public void clear() {
      simulations = 0;
    }
  }

  @Setup
  public void load() {
    problem = BenchmarkGraphs.problem(Path.of("../shared/data/zoo/UsCarrier.geojson"), objective);
    Settings greedy =
        new Settings(Method.GREEDY_CS, Tuning.defaults(Method.AUTO), 0, 1, 1, 1 << 30);
    plan = Planner.plan(problem, greedy, Monitor.NONE).links().stream().mapToInt(k -> k).toArray();
    built = problem.network().with(problem.links().get(plan));
    attacks = new int[1_000][];
    for (int k = 0; k < attacks.length; k++) {
      int[] ties = IntStream.range(0, built.nodeCount()).toArray();
      Samples.shuffle(ties, random);
      attacks[k] = Textbook.fallingOrder(Objective.ROBUSTNESS, built, ties);
    }
    evaluator = objective.scoring(problem.network(), problem.links(), Demand.NONE).evaluator(0);
    if (evaluator instanceof SampledEvaluator sampled) {
      sampled.draw(0, attacks.length, ORDERS);
    }
    probe = evaluator.probe();
  }

  @Benchmark
  @Fork(3)
  @Warmup(iterations = 1)
  @Measurement(iterations = 1)
  public void search(Count count) {
    count.simulations += TreeSearchRun.simulations(problem, random.nextLong());
  }

  /** Undoes the plan, builds it again, and scores it. */
  @Benchmark
  public double ours() {
    evaluator.rewind();
    for (int link : plan) {
      evaluator.add(link);
    }
    return evaluator instanceof SampledEvaluator sampled
        ? sampled.score(random.nextInt(attacks.length - ORDERS), ORDERS)
        : evaluator.score();
  }

  /** The same with the JIT's vectoriser off, to show what that does. */
  @Benchmark
  @Fork(value = 1, jvmArgsAppend = "-XX:-UseSuperWord")
  public double oursUnvectorised() {
    return ours();
  }

  @Benchmark
  public double oneGain() {
    return probe.gain(next++ % problem.links().size());
  }

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = "-XX:-UseSuperWord")
  public double oneGainUnvectorised() {
    return oneGain();
  }

  @Benchmark
  @Fork(3)
  public double textbook() {
    return objective == Objective.EFFICIENCY
        ? Textbook.efficiency(built)
        : Samples.mean(ORDERS, k -> Textbook.attack(built, attacks[next++ % attacks.length]));
  }

  /** Dijkstra from each node, which is JGraphT's quickest way on so sparse a graph. */
  @Benchmark
  public double jgrapht() {
    double sum = 0;
    if (objective == Objective.EFFICIENCY) {
      DijkstraShortestPath<Integer, DefaultWeightedEdge> dijkstra =
          new DijkstraShortestPath<>(graph());
      for (int i = 1; i < built.nodeCount(); i++) {
        ShortestPathAlgorithm.SingleSourcePaths<Integer, DefaultWeightedEdge> paths =
            dijkstra.getPaths(i);
        for (int j = 0; j < i; j++) {
          sum += 1 / paths.getWeight(j);
        }
      }
      return sum;
    }
    for (int k = 0; k < ORDERS; k++) {
      Graph<Integer, DefaultWeightedEdge> graph = graph();
      for (int node : attacks[next++ % attacks.length]) {
        graph.removeVertex(node);
        sum +=
            new ConnectivityInspector<>(graph)
                .connectedSets().stream().mapToInt(Set::size).max().orElse(0);
      }
    }
    return sum;
  }

  private Graph<Integer, DefaultWeightedEdge> graph() {
    Graph<Integer, DefaultWeightedEdge> graph =
        new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
    IntStream.range(0, built.nodeCount()).forEach(graph::addVertex);
    for (int edge = 0; edge < built.edgeCount(); edge++) {
      graph.setEdgeWeight(graph.addEdge(built.from(edge), built.to(edge)), built.length(edge));
    }
    return graph;
  }

  /** An argument is a pattern for the methods to run beside the textbook's. */
  public static void main(String[] args) throws RunnerException {
    String methods = args.length > 0 ? "(" + args[0] + "|textbook)$" : "";
    Collection<RunResult> runs =
        new Runner(
                new OptionsBuilder()
                    .include("Speed\\." + methods)
                    .addProfiler(GCProfiler.class)
                    .build())
            .run();
    Map<String, Double> textbook = new HashMap<>();
    runs.stream()
        .filter(run -> run.getPrimaryResult().getLabel().equals("textbook"))
        .forEach(
            run ->
                textbook.put(
                    run.getParams().getParam("objective"), run.getPrimaryResult().getScore()));
    System.out.printf(
        "%n%-11s %-20s %12s %11s %11s%n", "", "", "a second", "× textbook", "bytes each");
    for (RunResult run : runs) {
      String objective = run.getParams().getParam("objective");
      Result<?> calls = run.getPrimaryResult();
      double rate =
          Objects.requireNonNullElse(run.getSecondaryResults().get("simulations"), calls)
              .getScore();
      double bytes =
          run.getSecondaryResults().get("gc.alloc.rate.norm").getScore() * calls.getScore() / rate;
      System.out.printf(
          "%-11s %-20s %,12.0f %11.2f %,11.0f%n",
          objective, calls.getLabel(), rate, rate / textbook.get(objective), bytes);
    }
  }
}
