package linkplan.objective.attack;

import java.util.Arrays;

/**
 * Plays attacks backwards on a graph's {@link Tiers}, which never meet and so are played all at
 * once. Each step of union-find waits on the one before it, so two attacks are played side by side.
 */
public final class TierAttacks {
  private final Attack attack;
  private final Tiers tiers;
  private final Play one;
  private final Play two;

  public TierAttacks(Attack attack, AttackGraph graph) {
    this.attack = attack;
    tiers = new Tiers(attack, graph);
    one = new Play();
    two = new Play();
  }

  /** Takes the graph as it now stands. */
  public void reduce() {
    tiers.reduce();
  }

  /** Plays two attacks, each given by the order in which ties return and the inverse of that. */
  public void play(int[] firstTies, int[] firstTurns, int[] secondTies, int[] secondTurns) {
    int joins = one.prepare(firstTurns);
    two.prepare(secondTurns);
    WeightedUnionFind a = one.merges;
    WeightedUnionFind b = two.merges;
    for (int k = 0; k < joins; k++) {
      int laterA = (int) (one.sorted[k] >> 32);
      int laterB = (int) (two.sorted[k] >> 32);
      int rootA = a.root(laterA);
      int otherA = a.root((int) one.sorted[k]);
      int rootB = b.root(laterB);
      int otherB = b.root((int) two.sorted[k]);
      one.heaviest[laterA] = a.joinRoots(rootA, otherA);
      two.heaviest[laterB] = b.joinRoots(rootB, otherB);
    }
    one.joinCouples(firstTurns);
    two.joinCouples(secondTurns);
    long sumA = 0;
    long sumB = 0;
    for (int t = 0; t < firstTies.length; t++) {
      sumA += one.heaviestOnReturn(firstTies[t]);
      sumB += two.heaviestOnReturn(secondTies[t]);
    }
    // The site that returns last fell first, so the whole network is never among the states.
    one.score = (sumA - tiers.heaviestOfAll) * attack.scale;
    two.score = (sumB - tiers.heaviestOfAll) * attack.scale;
  }

  public double firstScore() {
    return one.score;
  }

  public double secondScore() {
    return two.score;
  }

  /**
   * One attack's state. A join is two sites in a long, with the later to return in the high half.
   */
  private final class Play {
    final WeightedUnionFind merges = new WeightedUnionFind(attack);
    final int[] heaviest = new int[attack.weight.length];
    private final int[] level = tiers.level;
    private final int[] best = new int[heaviest.length + 2];
    private final int[] joinsAt = new int[attack.sites.length];
    private long[] joins = {};
    long[] sorted = {};
    double score;

    /** Puts the joins in order of time, and returns how many there are. */
    int prepare(int[] turn) {
      if (joins.length < tiers.first.length) {
        joins = new long[tiers.first.length];
        sorted = new long[joins.length];
      }
      merges.start(tiers.ownWeight);
      Arrays.fill(joinsAt, 0);
      listPairs(turn);
      int count = listHubs(turn);
      for (int t = 0, sum = 0; t < joinsAt.length; t++) {
        sum += joinsAt[t];
        joinsAt[t] = sum;
      }
      for (int k = 0; k < count; k++) {
        sorted[--joinsAt[turn[(int) (joins[k] >> 32)]]] = joins[k];
      }
      System.arraycopy(merges.size, 0, heaviest, 0, heaviest.length);
      System.arraycopy(tiers.heaviestBelow, 0, best, 0, tiers.tierCount);
      return count;
    }

    /** The weight between two sites goes to the earlier. */
    private void listPairs(int[] turn) {
      for (int k = 0, count = tiers.pairs; k < count; k++) {
        int a = tiers.first[k];
        int b = tiers.second[k];
        int swap = (a ^ b) & ((turn[a] - turn[b]) >> 31);
        joinsAt[Math.max(turn[a], turn[b])]++;
        merges.size[b ^ swap] += tiers.between[k];
        joins[k] = (long) (a ^ swap) << 32 | (b ^ swap);
      }
    }

    private int listHubs(int[] turn) {
      int[] hubs = tiers.hubs;
      int count = tiers.pairs;
      for (int at = 0; at < tiers.hubsEnd; at += 2 + hubs[at + 1]) {
        int end = at + 2 + hubs[at + 1];
        int earliest = hubs[at + 2];
        for (int k = at + 3; k < end; k++) {
          // Each site but the earliest is the later of the two exactly once.
          int swap = (earliest ^ hubs[k]) & ((turn[hubs[k]] - turn[earliest]) >> 31);
          joins[count++] = (long) (hubs[k] ^ swap) << 32;
          joinsAt[turn[hubs[k] ^ swap]]++;
          earliest ^= swap;
        }
        for (int k = count - (end - at - 3); k < count; k++) {
          joins[k] |= earliest;
        }
        merges.size[earliest] += hubs[at];
      }
      return count;
    }

    void joinCouples(int[] turn) {
      for (int k = 0; k < tiers.couplesEnd; k += 2) {
        int a = tiers.couples[k];
        int b = tiers.couples[k + 1];
        int later = a ^ ((a ^ b) & ((turn[a] - turn[b]) >> 31));
        heaviest[later] = tiers.ownWeight[a] + tiers.ownWeight[b];
      }
    }

    int heaviestOnReturn(int site) {
      int now = Math.max(best[level[site]], heaviest[site]);
      best[level[site]] = now;
      return now;
    }
  }
}
