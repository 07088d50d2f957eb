package linkplan.objective.trips;

import java.util.Arrays;
import java.util.List;
import linkplan.network.Link;

/**
 * Mends the shortest times from one origin after links have come and gone, after Ramalingam and
 * Reps (1996): it forgets the nodes that were reached over a lost link, and searches on from their
 * edge and from the new links. The work is in proportion to the nodes that change. A time is always
 * its neighbour's plus one arc, so a repaired row equals a fresh one to the last bit.
 */
final class PathRepair {
  private static final float UNREACHED = Float.POSITIVE_INFINITY;
  private static final int WORK_PER_NODE = 45;

  private final Arcs arcs;
  private final Buckets queue;
  private final int[] lost;
  private final float[] lostAt;
  private int lostCount;
  long work;

  PathRepair(Arcs arcs) {
    this.arcs = arcs;
    queue = new Buckets(arcs.bucketMinutes);
    lost = new int[arcs.degree.length];
    lostAt = new float[lost.length];
  }

  float[] from(int origin) {
    float[] row = new float[lost.length];
    Arrays.fill(row, UNREACHED);
    offer(row, origin, 0);
    settle(row);
    return row;
  }

  /** Whether the row needs mending. */
  static boolean touches(float[] row, List<Link> added, List<Link> removed) {
    for (Link link : added) {
      float minutes = (float) link.length();
      if (row[link.from()] + minutes < row[link.to()]
          || row[link.to()] + minutes < row[link.from()]) {
        return true;
      }
    }
    for (Link link : removed) {
      if (leads(row, link, link.from(), link.to()) || leads(row, link, link.to(), link.from())) {
        return true;
      }
    }
    return false;
  }

  private static boolean leads(float[] row, Link link, int from, int to) {
    return row[to] != UNREACHED && row[from] + (float) link.length() <= row[to];
  }

  /** The arcs must already have changed. */
  void mend(float[] row, int origin, List<Link> added, List<Link> removed) {
    lostCount = 0;
    for (Link link : removed) {
      if (leads(row, link, link.from(), link.to())) {
        queue.put(link.to(), row[link.to()]);
      }
      if (leads(row, link, link.to(), link.from())) {
        queue.put(link.from(), row[link.from()]);
      }
    }
    while (!queue.isEmpty()) {
      forget(row, queue.take(), origin);
    }
    for (int k = 0; k < lostCount; k++) {
      int[] next = arcs.next[lost[k]];
      float[] minutes = arcs.minutes[lost[k]];
      for (int a = arcs.degree[lost[k]] - 1; a >= 0; a--) {
        if (lostAt[k] + minutes[a] <= row[next[a]]) {
          forget(row, next[a], origin);
        }
      }
    }
    for (int k = 0; k < lostCount; k++) {
      int[] next = arcs.next[lost[k]];
      float[] minutes = arcs.minutes[lost[k]];
      float best = UNREACHED;
      for (int a = arcs.degree[lost[k]] - 1; a >= 0; a--) {
        float through = row[next[a]] + minutes[a];
        best = through < best ? through : best;
      }
      offer(row, lost[k], best);
    }
    for (Link link : added) {
      offer(row, link.to(), row[link.from()] + (float) link.length());
      offer(row, link.from(), row[link.to()] + (float) link.length());
    }
    work += (long) WORK_PER_NODE * lostCount;
    settle(row);
  }

  private void forget(float[] row, int node, int origin) {
    if (node != origin && row[node] != UNREACHED) {
      lostAt[lostCount] = row[node];
      lost[lostCount++] = node;
      row[node] = UNREACHED;
    }
  }

  private void offer(float[] row, int node, float minutes) {
    if (minutes < row[node]) {
      row[node] = minutes;
      queue.put(node, minutes);
    }
  }

  private void settle(float[] row) {
    while (!queue.isEmpty()) {
      int node = queue.take();
      float here = queue.taken;
      if (here == row[node]) {
        int[] next = arcs.next[node];
        float[] minutes = arcs.minutes[node];
        for (int a = arcs.degree[node] - 1; a >= 0; a--) {
          offer(row, next[a], here + minutes[a]);
        }
        work += WORK_PER_NODE;
      }
    }
  }
}
