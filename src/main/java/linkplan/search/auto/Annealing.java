package linkplan.search.auto;

import java.util.Arrays;
import java.util.SplittableRandom;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.objective.model.SampledEvaluator;
import linkplan.search.core.SearchContext;
import linkplan.search.core.Selection;

/**
 * Refines a plan whose score is a mean over attack orders, by annealing over small swaps.
 *
 * <p>A changed plan is scored on the same orders as the present one, a few at a time, and dropped
 * as soon as it is clearly worse; only close calls get all the orders. The orders are drawn afresh
 * each round, and more of them as the search cools, so that no plan is fitted to their noise. Money
 * left over is valued while the search is hot, which lets a link go before a better one is found.
 * Most changes are not scored at all, since the {@link ChangeMemory} shows them to be hopeless.
 */
final class Annealing implements Refiner {
  private static final double WORK = 2.9e9;

  /** Temperatures, as shares of the mean gain of a link. */
  private static final double FIRST_HEAT = 0.24;

  private static final double LAST_HEAT = 0.02;

  /** Attack orders in a round, from the first to the last. */
  private static final double FIRST_ORDERS = 8;

  private static final double LAST_ORDERS = 80;

  /** What money left over is worth, as a share of what it would gain at the margin. */
  private static final double SLACK = 0.8;

  /** A change is dropped once it falls short by this many standard errors. */
  private static final double Z = 0.7;

  /** The noise assumed before any is seen, as a share of the mean gain of a link. */
  private static final double PRIOR = 0.5;

  /** The share of hopeless changes that are scored all the same, in case the plan has moved on. */
  private static final double SECOND_CHANCE = 0.05;

  /** The doubt about a remembered gain, for one order, as a share of the mean gain of a link. */
  private static final double DOUBT = 0.3;

  /** The orders on which each link's loss is measured at the start of a round. */
  private static final int LOSS_ORDERS = 8;

  /** The most of a round that goes to those, in turn. */
  private static final double LOSS_SHARE = 0.1;

  private static final int PROPOSAL_WORK = 300;
  private static final int MOST_CHANGED = 12;

  private final SearchContext job;
  private final Links links;
  private final GreedyProfile survey;
  private final Neighbourhood neighbourhood;
  private final Monitor monitor;
  private final Selection plan;
  private final SampledEvaluator evaluator;
  private final SplittableRandom random;

  /** The change on trial: each entry a link added, or the complement of one removed. */
  private final int[] change = new int[MOST_CHANGED + 4];

  private int changeSize;
  private int nextMeasured;

  /** The change without the links that only made room for it, and what those are worth. */
  private long key;

  private double evicted;

  /** What the plan would lose without each of its links, as last measured or guessed. */
  private final double[] loss;

  private final ChangeMemory memory = new ChangeMemory();
  private double[] present = {};
  private double[] trial = {};

  /** The best plan of the latest round, on that round's orders. */
  private int[] best = {};

  Annealing(
      SearchContext job,
      Refill state,
      SampledEvaluator evaluator,
      GreedyProfile survey,
      Monitor monitor) {
    this.job = job;
    this.links = job.links;
    this.survey = survey;
    this.neighbourhood = survey.neighbourhood;
    this.monitor = monitor;
    this.evaluator = evaluator;
    plan = state.plan;
    random = state.random;
    loss = new double[links.size()];
    Arrays.setAll(loss, link -> survey.margin * links.cost(link));
  }

  @Override
  public double usualWork() {
    return WORK;
  }

  @Override
  public void restart(int[] start) {
    best = start;
    plan.set(start);
    evaluator.reset();
    for (int link : start) {
      evaluator.add(link);
    }
  }

  @Override
  public int[] plan() {
    return best;
  }

  @Override
  public void refine(double work, double cooled) {
    double temperature = survey.meanGain * between(FIRST_HEAT, LAST_HEAT, cooled);
    double moneyWorth = SLACK * survey.margin * Math.min(1, 4 * (1 - cooled));
    // Small networks have closer calls, and cheaper orders to settle them with.
    double more = Math.max(1, Math.min(4, 75.0 / job.nodes));
    int orders =
        8 * (int) Math.round(more * between(FIRST_ORDERS, LAST_ORDERS, cooled * cooled) / 8);

    double end = evaluator.work() + work;
    evaluator.draw(random.nextLong(), orders, orders);
    present = new double[orders];
    trial = new double[orders];
    for (int order = 0; order < orders; order++) {
      present[order] = evaluator.score(order);
    }
    measureLosses(LOSS_SHARE * work);
    best = plan.toArray();
    double bestScore = presentScore();
    long tried = 0;
    for (long step = 1; evaluator.work() + PROPOSAL_WORK * step < end; step++) {
      if (step % 64 == 0 && job.isOutOfTime(monitor)) {
        break;
      }
      double spent = plan.spent();
      changeSize = 0;
      key = 0;
      evicted = 0;
      if (propose()) {
        double bar = moneyWorth * (plan.spent() - spent) - temperature * random.nextExponential();
        if (isWorthScoring(bar)) {
          tried++;
          if (isAccepted(bar)) {
            if (presentScore() > bestScore) {
              bestScore = presentScore();
              best = plan.toArray();
            }
            continue;
          }
        }
      }
      undo();
    }
    job.simulations.addAndGet(tried);
  }

  private void measureLosses(double work) {
    double end = evaluator.work() + work;
    double whole = evaluator.score(0, LOSS_ORDERS);
    for (int k = 0; k < plan.size() && evaluator.work() < end && !job.isOutOfTime(monitor); k++) {
      nextMeasured = (nextMeasured + 1) % plan.size();
      int link = plan.get(nextMeasured);
      evaluator.remove(link);
      loss[link] = whole - evaluator.score(0, LOSS_ORDERS);
      evaluator.add(link);
    }
  }

  private boolean isWorthScoring(double bar) {
    return memory.hope(key, DOUBT * survey.meanGain) - evicted > bar
        || random.nextDouble() < SECOND_CHANCE;
  }

  /** Makes the change in the evaluator too, and leaves it there if it gains more than the bar. */
  private boolean isAccepted(double bar) {
    for (int k = 0; k < changeSize; k++) {
      apply(change[k]);
    }
    if (gainExceeds(bar)) {
      for (int k = 0; k < changeSize; k++) {
        if (change[k] >= 0) {
          loss[change[k]] = survey.margin * links.cost(change[k]);
        }
      }
      return true;
    }
    for (int k = changeSize - 1; k >= 0; k--) {
      apply(~change[k]);
    }
    return false;
  }

  private void apply(int entry) {
    if (entry >= 0) {
      evaluator.add(entry);
    } else {
      evaluator.remove(~entry);
    }
  }

  private double presentScore() {
    double sum = 0;
    for (double score : present) {
      sum += score;
    }
    return sum / present.length;
  }

  private static double between(double first, double last, double share) {
    return first * StrictMath.pow(last / first, share);
  }

  /** Whether the changed plan gains more than the bar. If so, it becomes the present one. */
  private boolean gainExceeds(double bar) {
    int orders = present.length;
    int order = 2 * random.nextInt(orders / 2);
    double sum = 0;
    double squares = PRIOR * PRIOR * survey.meanGain * survey.meanGain;
    for (int n = 1; n <= orders; n++, order = order + 1 == orders ? 0 : order + 1) {
      trial[order] = evaluator.score(order);
      double difference = trial[order] - present[order];
      sum += difference;
      squares += difference * difference;
      double shortfall = bar - sum / n;
      double variance = (squares - sum * sum / n) / n / n * (1 - (double) n / orders);
      if (shortfall >= 0 && shortfall * shortfall >= Z * Z * variance) {
        memory.learn(key, sum / n + evicted, n);
        return false;
      }
    }
    memory.learn(key, sum / orders + evicted, orders);
    double[] old = present;
    present = trial;
    trial = old;
    return true;
  }

  /** Makes a random change that keeps within every limit, or returns false. */
  private boolean propose() {
    int kind = plan.size() == 0 ? 0 : random.nextInt(100);
    if (kind < 25) {
      return makeRoomFor(neighbourhood.anywhere(Double.MAX_VALUE, random));
    }
    if (kind < 35) {
      return addIfFits(neighbourhood.anywhere(plan.left(), random));
    }
    int old = remove(random.nextInt(plan.size()));
    int end = random.nextBoolean() ? links.from(old) : links.to(old);
    if (kind < 40) {
      return true;
    }
    if (kind < 65) {
      int link = neighbourhood.at(end, random);
      return link != old && makeRoomFor(link);
    }
    if (kind < 78) {
      int link = neighbourhood.around(end, random);
      return link != old && makeRoomFor(link);
    }
    if (kind < 88) {
      return crossOver(old, end);
    }
    int first = neighbourhood.around(links.from(old), random);
    return first != old
        && addIfFits(first)
        && makeRoomFor(neighbourhood.around(links.to(old), random));
  }

  /**
   * Gives a freed end a new link, and takes a link from its other end to keep that one's degree.
   */
  private boolean crossOver(int old, int end) {
    int link = neighbourhood.at(end, random);
    int other = links.from(link) + links.to(link) - end;
    for (int k = 0; k < plan.size() && link != old; k++) {
      int rival = plan.get(k);
      if (links.from(rival) == other || links.to(rival) == other) {
        remove(k);
        int freed = links.from(rival) + links.to(rival) - other;
        if (link == rival || !makeRoomFor(link)) {
          return false;
        }
        int second = neighbourhood.at(freed, random);
        if (second != rival && second != old) {
          addIfFits(second);
        }
        return true;
      }
    }
    return false;
  }

  /** Adds a link, removing those that conflict with it and random others until it is affordable. */
  private boolean makeRoomFor(int link) {
    if (!plan.isFree(link)) {
      for (int rival : links.conflicts(link)) {
        if (changeSize < MOST_CHANGED && plan.indexOf(rival) >= 0) {
          remove(plan.indexOf(rival));
        }
      }
    }
    while (plan.isFree(link) && !plan.fits(link) && plan.size() > 0 && changeSize < MOST_CHANGED) {
      int gone = plan.removeAt(random.nextInt(plan.size()));
      change[changeSize++] = ~gone;
      evicted += loss[gone];
    }
    return addIfFits(link);
  }

  private boolean addIfFits(int link) {
    if (link == Refill.NO_LINK || !plan.fits(link)) {
      return false;
    }
    plan.add(link);
    key = ChangeMemory.with(key, link);
    change[changeSize++] = link;
    return true;
  }

  private int remove(int index) {
    int link = plan.removeAt(index);
    key = ChangeMemory.with(key, ~link);
    change[changeSize++] = ~link;
    return link;
  }

  private void undo() {
    while (changeSize > 0) {
      int entry = change[--changeSize];
      if (entry >= 0) {
        plan.removeAt(plan.indexOf(entry));
      } else {
        plan.add(~entry);
      }
    }
  }
}
