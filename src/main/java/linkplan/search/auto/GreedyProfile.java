package linkplan.search.auto;

import java.util.Arrays;
import linkplan.network.Monitor;
import linkplan.objective.model.GainModel;
import linkplan.search.core.AffordableLinks;
import linkplan.search.core.Probes;
import linkplan.search.core.SearchContext;
import linkplan.search.core.Selection;
import linkplan.search.core.Trajectory;

/** The scale of a problem, read from its greedy plan, and how promising each link is. */
final class GreedyProfile {
  /**
   * Added to a link's gain and cost, as shares of the means, so that every link has some chance and
   * no free one has it all.
   */
  private static final double HOPE = 0.3;

  private static final double OVERHEAD = 0.2;

  /** A link with this share of the margin's gain for cost may earn a place once others move. */
  private static final double PROMISING = 0.7;

  /** The greedy plan's gain and cost for each link. */
  final double meanGain;

  final double meanCost;

  /** The gain for cost at which a link is about worth its place in the plan. */
  final double margin;

  /** Each link's gain on top of the first half of the greedy plan, or alone if that is more. */
  final double[] gains;

  final Neighbourhood neighbourhood;
  private final AffordableLinks catalogue;

  GreedyProfile(SearchContext job, Trajectory greedy, Monitor monitor) {
    catalogue = job.catalogue;
    int count = greedy.links.length;
    double spent = Arrays.stream(greedy.links).mapToDouble(catalogue::price).sum();
    meanGain = Math.max(SearchContext.NOTHING, greedy.gain() / Math.max(1, count));
    meanCost = count > 0 ? spent / count : catalogue.price(catalogue.byCost[0]);
    double lateGain = 0;
    double lateCost = 0;
    for (int k = count - 1; k >= 0 && lateCost < spent / 4; k--) {
      lateGain += greedy.gains[k];
      lateCost += catalogue.price(greedy.links[k]);
    }
    margin = count > 0 ? lateGain / lateCost : 0;

    GainModel model =
        job.scoring.surveyModel(job.resources(SearchContext.Draw.GREEDY, monitor.part(0, 0)));
    Probes probes = new Probes(job, model);
    model.refresh(done -> {});
    gains = new double[job.links.size()];
    double[] later = new double[gains.length];
    probes.scan(catalogue.byCost, GainModel.Probe::roughGain, gains, monitor, done -> {});
    Selection half = new Selection(job.problem);
    half.set(Arrays.copyOf(greedy.links, count / 2));
    Arrays.stream(half.toArray()).forEach(model::add);
    model.refresh(done -> {});
    probes.scan(
        Arrays.stream(catalogue.byCost).filter(half::isFree).toArray(),
        GainModel.Probe::roughGain,
        later,
        monitor,
        done -> {});
    Arrays.setAll(gains, link -> Math.max(gains[link], later[link]));

    double[] weight = new double[gains.length];
    for (int link : catalogue.byCost) {
      double hoped = Math.max(0, gains[link]) / meanGain + HOPE;
      double ratio = Math.min(3, hoped / (catalogue.price(link) / meanCost + OVERHEAD));
      weight[link] = ratio * Math.sqrt(ratio);
    }
    neighbourhood = new Neighbourhood(job, weight);
  }

  boolean isPromising(int link) {
    return gains[link] >= PROMISING * margin * catalogue.price(link);
  }
}
