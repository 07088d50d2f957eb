package linkplan.search.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import linkplan.network.Monitor;
import linkplan.objective.model.GainModel;
import linkplan.objective.model.StepAllowance;
import linkplan.search.api.Plan;
import linkplan.search.core.SearchContext;
import linkplan.search.core.Trajectory;
import linkplan.search.greedy.Greedy;

/**
 * Refines a plan on a network too large to score each change on. A turn gives up the links of a few
 * {@link Districts} and those that add least for their price, spends their money again greedily,
 * and is kept unless the plan is then plainly worse. Turns shrink as they go, and stop when they
 * gain no more.
 */
public final class Exchanges {

  private static final String TASK = "Refining the plan";

  /** The shares of the plan that the first turn gives up. A refill of much more comes out worse. */
  private static final double WEAKEST = 0.06;

  private static final double IN_DISTRICTS = 0.06;

  /** How much smaller than that the last turn is. */
  private static final double SHRINKING = 0.7;

  /** The weight of the newest sample in what a link is taken to be worth. */
  private static final double FRESHNESS = 0.5;

  /** Two plans that differ little are told apart by this share of a reported score's sample. */
  private static final double JUDGING = 0.05;

  /** The share of the gain that the first turn may lose and yet be built on. */
  private static final double BEARABLE_LOSS = 0.005;

  /** The search goes on while half of its turns add this share to the gain. */
  private static final double STILL_GAINING = 0.001;

  private final SearchContext job;
  private final Monitor monitor;
  private final StepAllowance resources;
  private final int turns;

  /** What each link of the plan adds to the others, as last seen. */
  private final double[] worth;

  private Optional<GainModel> model = Optional.empty();
  private List<Plan.Stage> stages = List.of();

  public Exchanges(SearchContext job, Monitor monitor) {
    this.job = job;
    this.monitor = monitor;
    resources = job.resources(SearchContext.Draw.SEARCH, monitor.silent());
    turns = turns(job);
    worth = new double[job.links.size()];
  }

  /** The most turns that this job gets, which may be none. */
  public static int turns(SearchContext job) {
    return (int) (job.scoring.usualExchanges() * job.settings.effort());
  }

  public List<Plan.Stage> stages() {
    return stages;
  }

  /**
   * Improves on a plan in build order, and keeps it in order.
   *
   * @param lastGains what each link would have added when the greedy search last looked
   */
  public Trajectory improve(Trajectory greedy, double[] lastGains) {
    stages = List.of(new Plan.Stage("greedy", greedy.gain()));
    if (greedy.links.length == 0 || !holdOnly(greedy.links)) {
      return greedy;
    }
    model.orElseThrow().refresh(done -> monitor.check());
    for (int k = 0; k < greedy.links.length; k++) {
      double loss = model.orElseThrow().loss(greedy.links[k]);
      worth[greedy.links[k]] = Double.isNaN(loss) ? greedy.gains[k] : loss;
    }
    Districts districts =
        new Districts(job, model.orElseThrow(), lastGains, new SplittableRandom(resources.seed()));
    return anneal(greedy, districts);
  }

  private Trajectory anneal(Trajectory greedy, Districts districts) {
    Trajectory plan = greedy;
    Trajectory best = greedy;
    double standing = score(greedy.links);
    List<Double> records = new ArrayList<>(List.of(standing));
    for (int turn = 0; turn < turns && isStillGaining(records, greedy.gain()); turn++) {
      double done = (double) turn / turns;
      monitor.progress(done, TASK);
      Trajectory tried = exchange(plan, districts, 1 - SHRINKING * done);
      double score = job.isOutOfTime(monitor) ? standing : score(tried.links);
      if (job.isOutOfTime(monitor)) {
        break;
      }
      if (score > standing - BEARABLE_LOSS * greedy.gain() * (1 - done)) {
        plan = tried;
        standing = score;
      }
      boolean isRecord = score > records.get(turn) * (1 + PlanComparer.ROUNDING);
      best = isRecord ? tried : best;
      records.add(isRecord ? score : records.get(turn));
    }
    double added = records.get(records.size() - 1) - records.get(0);
    stages = List.of(stages.get(0), new Plan.Stage("refinement", greedy.gain() + added));
    return best;
  }

  private boolean isStillGaining(List<Double> records, double gain) {
    int last = records.size() - 1;
    int patience = Math.max(2, turns / 2);
    return last < patience
        || records.get(last) - records.get(last - patience) > STILL_GAINING * gain;
  }

  private Trajectory exchange(Trajectory plan, Districts districts, double size) {
    Districts.Opening opening =
        districts.open(plan.links, worth, WEAKEST * size, IN_DISTRICTS * size);
    Trajectory kept = plan.without(opening.givenUp()::get);
    if (!holdOnly(kept.links)) {
      return plan;
    }
    GainModel held = model.orElseThrow();
    Trajectory added =
        new Greedy(job, held, job.catalogue::priceOf, resources.monitor())
            .refill(kept.links, opening.candidates().stream().toArray());
    for (int link : kept.links) {
      double loss = held.loss(link);
      worth[link] += Double.isNaN(loss) ? 0 : FRESHNESS * (loss - worth[link]);
    }
    for (int k = 0; k < added.links.length; k++) {
      worth[added.links[k]] = added.gains[k];
    }
    return kept.mergedWith(added, job.catalogue::price);
  }

  /** Makes these the model's links, and says whether there was time to. */
  private boolean holdOnly(int[] links) {
    if (model.isEmpty() || !model.get().restartWith(links, resources.monitor())) {
      // The old one goes first, since two may not fit.
      model = Optional.empty();
      model = job.model(resources);
      if (model.isPresent() && !model.get().restartWith(links, resources.monitor())) {
        Arrays.stream(links).takeWhile(link -> !monitor.expired()).forEach(model.get()::add);
      }
    }
    return !job.isOutOfTime(monitor) && model.isPresent();
  }

  /** The score of the plan that the model holds: its own where that is exact, else a paired one. */
  private double score(int[] plan) {
    double own = model.orElseThrow().score();
    return Double.isNaN(own)
        ? job.scoring
            .curveAt(
                plan,
                List.of(plan.length),
                job.resources(SearchContext.Draw.REFEREE, resources.monitor()).withEffort(JUDGING))
            .after()
        : own;
  }
}
