package linkplan.objective.model;

/** The sizes at which an objective is scored by another method. docs/method.md gives them too. */
public final class ScoringSizes {
  /** Beyond this a table of all distances is slower to search on than an estimate. */
  public static final int MOST_NODES_IN_TABLE = 10_000;

  /** Up to this a table is quick to build, to copy, and to read without sampling its rows. */
  public static final int MOST_NODES_IN_SMALL_TABLE = 1_000;

  /** Up to this a table fits the processor's cache, so that writing down its columns is cheap. */
  public static final int MOST_NODES_IN_CACHE = 400;

  /** Beyond this, replaying attacks for each possible link is too slow. */
  public static final int MOST_NODES_TO_REPLAY = 400;

  /** Beyond this a search from every node takes over a minute, so a reported score is sampled. */
  public static final int MOST_NODES_SCORED_EXACTLY = 12_000;

  /** Up to this a search from every node takes well under a second, and is never cut short. */
  public static final int MOST_NODES_SCORED_QUICKLY = 1_500;

  /** Beyond this a search for travel time merges nearby places, since a gain takes their square. */
  public static final int MOST_PLACES = 2_048;

  private ScoringSizes() {}
}
