package linkplan.search.core;

/** The sizes at which a search changes its method, or is refused. docs/method.md gives them too. */
public final class SearchSizes {
  /** Beyond this, rescoring whole plans is too slow to improve on the greedy one. */
  public static final int MOST_NODES_TO_REFINE = 2_000;

  /** Beyond this, judging a plan takes as long as many changes to it, so few plans are kept. */
  public static final int MOST_NODES_FOR_FINALISTS = 300;

  /** Beyond this the paper's tree search would take hours, so it gets a pruned list of links. */
  public static final int MOST_NODES_FOR_TREE = 2_000;

  /** Up to this a tree search is quick enough with every simulation scored in full. */
  public static final int MOST_NODES_SIMULATED_IN_FULL = 100;

  // Beyond these a method takes hours: the last is O(N³) for each link.
  public static final int MOST_NODES_FOR_BETWEENNESS = 3_000;
  public static final int MOST_NODES_FOR_LAPLACIAN = 800;

  private SearchSizes() {}
}
