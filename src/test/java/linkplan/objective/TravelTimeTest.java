package linkplan.objective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import linkplan.network.Link;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.network.Positions;
import linkplan.network.RandomNetworks;
import linkplan.objective.model.Curve;
import linkplan.objective.model.Evaluator;
import linkplan.objective.model.GainModel;
import linkplan.objective.model.RepairingEvaluator;
import linkplan.objective.model.Scoring;
import linkplan.objective.model.StepAllowance;
import linkplan.objective.model.Workers;
import linkplan.objective.trips.Traffic;
import linkplan.objective.trips.Travel;
import linkplan.objective.trips.TravelTime;
import linkplan.objective.trips.Trips;
import org.junit.jupiter.api.Test;

/** Travel time against Floyd and Warshall over every pair of a node and a line. */
class TravelTimeTest {
  private static final int LINES = 3;

  private record Case(Travel travel, Links links, List<Trips.Pair> pairs) {}

  private static Case random(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Network plain = RandomNetworks.plain(4 + random.nextInt(14), random);
    int nodes = plain.nodeCount();
    Network ways =
        plain.withTravel(
            IntStream.range(0, plain.edgeCount())
                .mapToDouble(edge -> plain.length(edge) * (1 + random.nextInt(4)))
                .toArray());
    List<Link> links = new ArrayList<>(RandomNetworks.shortlist(ways, 5, random).all());
    IntStream.range(0, ways.edgeCount())
        .filter(edge -> ways.travel(edge) > ways.length(edge))
        .limit(5)
        .forEach(
            edge ->
                links.add(
                    Link.of(ways.from(edge), ways.to(edge), ways.length(edge), 1).replacing(edge)));
    List<Trips.Pair> pairs = new ArrayList<>(List.of(new Trips.Pair(0, 1, 1)));
    IntStream.range(0, 30)
        .forEach(
            k ->
                pairs.add(
                    new Trips.Pair(
                        random.nextInt(nodes), random.nextInt(nodes), random.nextInt(50))));
    Travel travel =
        new Travel(
            ways,
            random.ints(ways.edgeCount(), 0, LINES).toArray(),
            Trips.listed(pairs),
            seed % 2 * 0.2,
            1,
            0.15,
            IntStream.range(0, nodes).toArray(),
            List.of());
    return new Case(travel, Links.listed(links), pairs);
  }

  /**
   * The line that a new link continues at a node: one that ends there, or any new one where there
   * is no line.
   */
  private static int lineAt(Travel travel, int node, int own) {
    Network ways = travel.ways();
    return ways.degree(node) == 0
        ? 0
        : IntStream.range(0, LINES)
            .filter(
                line ->
                    IntStream.range(0, ways.degree(node))
                            .filter(k -> travel.lines()[ways.edge(node, k)] == line)
                            .count()
                        == 1)
            .findFirst()
            .orElse(own);
  }

  private static double meanMinutes(Case given, List<Link> built) {
    Travel travel = given.travel();
    Network ways = travel.ways().with(built.stream().filter(link -> !link.isNew()).toList());
    List<Link> added = built.stream().filter(Link::isNew).toList();
    int lines = LINES + added.size();
    int states = ways.nodeCount() * lines;
    double[][] time = new double[states][states];
    for (int a = 0; a < states; a++) {
      for (int b = 0; b < states; b++) {
        time[a][b] =
            a == b ? 0 : a / lines == b / lines ? travel.changeMinutes() : Double.POSITIVE_INFINITY;
      }
    }
    for (int edge = 0; edge < ways.edgeCount(); edge++) {
      join(
          time,
          ways.from(edge) * lines + travel.lines()[edge],
          ways.to(edge) * lines + travel.lines()[edge],
          ways.travel(edge));
    }
    for (int k = 0; k < added.size(); k++) {
      Link link = added.get(k);
      join(
          time,
          link.from() * lines + lineAt(travel, link.from(), LINES + k),
          link.to() * lines + lineAt(travel, link.to(), LINES + k),
          link.travel());
    }
    for (int via = 0; via < states; via++) {
      for (double[] row : time) {
        for (int b = 0; b < states; b++) {
          row[b] = Math.min(row[b], row[via] + time[via][b]);
        }
      }
    }
    double total = 0;
    for (Trips.Pair pair : given.pairs()) {
      double best = ways.positions().distance(pair.from(), pair.to()) / travel.otherSpeed();
      for (int k = 0; k < lines * lines; k++) {
        best = Math.min(best, time[pair.from() * lines + k / lines][pair.to() * lines + k % lines]);
      }
      total += pair.count() * best;
    }
    return total / travel.trips().total();
  }

  private static void join(double[][] time, int a, int b, double minutes) {
    time[a][b] = Math.min(time[a][b], minutes);
    time[b][a] = time[a][b];
  }

  private static double score(Case given, List<Link> built) {
    Positions positions = given.travel().ways().positions();
    return given.pairs().stream()
            .mapToDouble(pair -> pair.count() * positions.distance(pair.from(), pair.to()))
            .sum()
        / given.travel().trips().total()
        / meanMinutes(given, built);
  }

  private static <T> T measured(Function<StepAllowance, T> measure) {
    try (Workers workers = new Workers(2)) {
      return measure.apply(new StepAllowance(1, 1, 1 << 30, workers, Monitor.NONE));
    }
  }

  @Test
  void gainsCurvesAndFlowsEqualTheTextbook() {
    for (int seed = 0; seed < 40; seed++) {
      Case given = random(seed);
      Links links = given.links();
      Scoring scoring = new TravelTime(given.travel(), links);
      Evaluator evaluator = scoring.evaluator(0);
      Curve curve =
          measured(
              resources ->
                  scoring.curve(
                      IntStream.range(0, links.size()).toArray(),
                      new double[links.size()],
                      resources));
      double last = score(given, List.of());
      assertThat(curve.before()).as("seed %d", seed).isCloseTo(last, within(1e-12));
      for (int link = 0; link < links.size(); link++) {
        double next = score(given, links.all().subList(0, link + 1));
        assertThat(evaluator.probe().gain(link))
            .as("seed %d", seed)
            .isCloseTo(next - last, within(5e-6));
        evaluator.add(link);
        assertThat(evaluator.score()).as("seed %d", seed).isCloseTo(next, within(5e-6));
        assertThat(curve.scores().get(link)).as("seed %d", seed).isCloseTo(next, within(1e-12));
        last = next;
      }
      Trips trips = given.travel().trips();
      Traffic traffic =
          measured(
              resources ->
                  new Traffic(
                      given.travel(), links.all().stream().map(List::of).toList(), resources));
      assertThat(
              IntStream.range(0, trips.size())
                      .mapToDouble(place -> trips.weight(place) * traffic.minutes(place))
                      .sum()
                  / trips.total())
          .isCloseTo(meanMinutes(given, links.all()), within(1e-12))
          .isCloseTo(traffic.idealMinutes() / last, within(1e-12));
    }
  }

  @Test
  void aRestartedModelHoldsOnlyItsNewLinks() {
    for (int seed = 0; seed < 60; seed++) {
      Case given = random(seed);
      SplittableRandom random = new SplittableRandom(seed);
      GainModel model =
          measured(new TravelTime(given.travel(), given.links())::model).orElseThrow();
      for (int step = 0; step < 5; step++) {
        int[] links =
            IntStream.range(0, given.links().size()).filter(link -> random.nextBoolean()).toArray();
        assertThat(model.restartWith(links, Monitor.NONE)).isTrue();
        assertThat(model.score())
            .as("seed %d", seed)
            .isCloseTo(score(given, given.links().get(links)), within(5e-6));
      }
    }
  }

  @Test
  void repairedPathsEqualFreshOnes() {
    for (int seed = 0; seed < 200; seed++) {
      Case given = random(seed);
      SplittableRandom random = new SplittableRandom(seed);
      Scoring scoring = new TravelTime(given.travel(), given.links());
      RepairingEvaluator evaluator = (RepairingEvaluator) scoring.evaluator(0);
      BitSet marked = new BitSet();
      for (int step = 0; step < 30; step++) {
        BitSet built = (BitSet) marked.clone();
        for (int link : random.ints(1 + random.nextInt(4), 0, given.links().size()).toArray()) {
          built.flip(link);
          if (built.get(link)) {
            evaluator.add(link);
          } else {
            evaluator.remove(link);
          }
        }
        if (evaluator.exceeds(random.nextDouble(0.6))) {
          evaluator.mark();
          marked = built;
        } else {
          evaluator.rewind();
        }
        Evaluator fresh = scoring.evaluator(0);
        marked.stream().forEach(fresh::add);
        assertThat(evaluator.score()).as("seed %d", seed).isEqualTo(fresh.score());
      }
    }
  }
}
