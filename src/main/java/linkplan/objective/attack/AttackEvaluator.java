package linkplan.objective.attack;

import java.util.SplittableRandom;
import linkplan.objective.model.SampledEvaluator;
import linkplan.objective.model.Samples;

/** Robustness or random failure, as a mean over a fixed set of attack orders. */
final class AttackEvaluator implements SampledEvaluator {
  static final int USUAL_ORDERS = 32;

  /** Orders come in balanced sets of this many, in which each site has early and late turns. */
  private static final int SET = 8;

  private static final int[] SHIFT_IN_QUARTERS = {0, 2, 1, 3};

  /** A graph that has been scored this often is likely to be scored many more times. */
  private static final int WORTH_REDUCING = 5;

  private static final int NONE = -1;

  private final Attack attack;
  private final AttackGraph graph;
  private final TierAttacks tiers;
  private int[][] orders = new int[0][];

  /** The inverse of each order. */
  private int[][] turns = new int[0][];

  private int used;
  private int draws;
  private int marked;
  private long work;

  /**
   * How many orders one graph has been scored on singly, and the one that was played in advance.
   */
  private long scoredVersion = -1;

  private long scoredSingly;
  private int scoredAhead = NONE;

  AttackEvaluator(Attack attack, long seed, int count) {
    this.attack = attack;
    graph = new AttackGraph(attack);
    tiers = new TierAttacks(attack, graph);
    draw(seed, count, count);
  }

  @Override
  public void draw(long seed, int count, int used) {
    this.used = used;
    scoredAhead = NONE;
    draws++;
    int sites = attack.sites.length;
    if (orders.length < count) {
      orders = new int[count][sites];
      turns = new int[count][attack.weight.length];
    }
    SplittableRandom random = new SplittableRandom(seed);
    int[] base = attack.sites.clone();
    for (int k = 0; k < count; k++) {
      if (k % SET == 0) {
        Samples.shuffle(base, random);
      }
      int shift = SHIFT_IN_QUARTERS[k % SET / 2] * sites / 4;
      for (int i = 0; i < sites; i++) {
        int at = i + shift < sites ? i + shift : i + shift - sites;
        int turn = k % 2 == 0 ? i : sites - 1 - i;
        orders[k][turn] = base[at];
        turns[k][base[at]] = turn;
      }
    }
    work += 3L * count * sites;
  }

  @Override
  public double score(int sample) {
    work += graph.attackWork();
    if (scoredVersion != graph.version) {
      scoredVersion = graph.version;
      scoredSingly = 0;
      scoredAhead = NONE;
    }
    if (++scoredSingly < WORTH_REDUCING) {
      return graph.score(orders[sample]);
    }
    if (scoredSingly == WORTH_REDUCING) {
      tiers.reduce();
    }
    if (sample == scoredAhead) {
      return tiers.secondScore();
    }
    scoredAhead = (sample + 1) % orders.length;
    play(tiers, sample, scoredAhead);
    return tiers.firstScore();
  }

  @Override
  public double score(int first, int count) {
    work += meanWork(count);
    scoredAhead = NONE;
    tiers.reduce();
    return mean(tiers, first, count);
  }

  @Override
  public double score() {
    return score(0, used);
  }

  private double mean(TierAttacks reduced, int first, int count) {
    double sum = 0;
    for (int k = first, last = first + count - 1; k <= last; k += 2) {
      play(reduced, k, Math.min(last, k + 1));
      sum += reduced.firstScore() + (k < last ? reduced.secondScore() : 0);
    }
    return sum / count;
  }

  private void play(TierAttacks reduced, int one, int other) {
    reduced.play(orders[one], turns[one], orders[other], turns[other]);
  }

  private long meanWork(int count) {
    return (4 + count) * graph.attackWork() / 2;
  }

  @Override
  public void add(int link) {
    graph.add(link);
    work += 20;
  }

  @Override
  public void remove(int link) {
    graph.remove(link);
    work += 40;
  }

  @Override
  public void mark() {
    marked = graph.addedCount;
  }

  @Override
  public void rewind() {
    graph.truncate(marked);
  }

  @Override
  public void reset() {
    marked = 0;
    rewind();
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public Probe probe() {
    return new AttackProbe();
  }

  /** Tries links on a graph of its own, which it keeps in step with the evaluator's. */
  private final class AttackProbe implements Probe {
    private final AttackGraph own = new AttackGraph(attack);
    private final TierAttacks ownTiers = new TierAttacks(attack, own);
    private double without;
    private double roughlyWithout;
    private long seenVersion = -1;
    private int seenDraws;
    private long probeWork;

    @Override
    public double gain(int link) {
      catchUp();
      return scoreWith(link, used) - without;
    }

    @Override
    public double roughGain(int link) {
      catchUp();
      return scoreWith(link, Math.min(used, SET)) - roughlyWithout;
    }

    private void catchUp() {
      if (seenVersion != graph.version || seenDraws != draws) {
        seenVersion = graph.version;
        seenDraws = draws;
        own.follow(graph);
        ownTiers.reduce();
        without = mean(ownTiers, 0, used);
        roughlyWithout = mean(ownTiers, 0, Math.min(used, SET));
      }
    }

    private double scoreWith(int link, int count) {
      own.add(link);
      ownTiers.reduce();
      own.remove(link);
      probeWork += meanWork(count);
      return mean(ownTiers, 0, count);
    }

    @Override
    public long work() {
      return probeWork;
    }
  }
}
