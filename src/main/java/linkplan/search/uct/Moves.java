package linkplan.search.uct;

import java.util.Arrays;
import java.util.SplittableRandom;
import linkplan.network.Links;
import linkplan.search.core.SearchContext;
import linkplan.search.core.Selection;

/**
 * The paper's MDP, in which a link takes two moves. The state is a plan and an edge stub σ. With no
 * stub, an action is a node that can start a link; with one, it is a link from the stub into K(σ).
 */
public final class Moves {
  static final int NO_STUB = -1;

  public final Selection plan;
  int stub = NO_STUB;

  private final Links links;
  private final int[] starters;

  /** The links that each node can start, cheapest first. */
  private final int[][] startedAt;

  private int markedSize;
  private int markedStub = NO_STUB;

  public Moves(SearchContext job, int[] starters) {
    this.starters = starters;
    links = job.links;
    plan = new Selection(job.problem);
    startedAt = new int[job.nodes][];
    Arrays.setAll(
        startedAt,
        node ->
            Arrays.stream(job.catalogue.atNode[node])
                .filter(link -> links.startsAt(link, node))
                .toArray());
  }

  public int mostActions() {
    int mostLinks = Arrays.stream(startedAt).mapToInt(row -> row.length).max().orElse(0);
    return Math.max(starters.length, mostLinks);
  }

  /** Writes the available actions from an offset, and returns how many there are. */
  int list(int[] actions, int offset) {
    double left = plan.left();
    int end = offset;
    if (stub == NO_STUB) {
      for (int node : starters) {
        if (canStart(node, left)) {
          actions[end++] = node;
        }
      }
    } else {
      int[] started = startedAt[stub];
      for (int k = 0; k < started.length && links.cost(started[k]) <= left; k++) {
        if (plan.isFree(started[k])) {
          actions[end++] = started[k];
        }
      }
    }
    return end - offset;
  }

  private boolean canStart(int node, double left) {
    for (int link : startedAt[node]) {
      if (plan.isFree(link)) {
        return links.cost(link) <= left;
      }
    }
    return false;
  }

  void play(int action) {
    if (stub == NO_STUB) {
      stub = action;
    } else {
      plan.add(action);
      stub = NO_STUB;
    }
  }

  /**
   * Plays any available action, listing them in the given array. Returns false if there is none.
   */
  public boolean playAtRandom(int[] actions, SplittableRandom random) {
    int count = list(actions, 0);
    if (count > 0) {
      play(actions[random.nextInt(count)]);
    }
    return count > 0;
  }

  /** Makes the present state the root, to which {@link #rewind} returns. */
  void mark() {
    markedSize = plan.size();
    markedStub = stub;
  }

  void rewind() {
    plan.truncate(markedSize);
    stub = markedStub;
  }
}
