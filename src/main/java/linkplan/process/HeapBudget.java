package linkplan.process;

/**
 * The one place where the heap is divided, and where a layer's size is worked out.
 *
 * <pre>
 *                   jobs   request bodies   stored results   left over
 * a command          70%                                       30%
 * linkplan serve     50%        25%              10%           15%
 * in GeoServer       33%                                   GeoServer's
 * </pre>
 *
 * A third of the jobs' share is for layers, from the moment that a server starts to read them, and
 * the rest for searches, which state their own size in {@link linkplan.search.Planner}. What is
 * left over is for the libraries, and for the one file that is being read.
 */
public final class HeapBudget {
  public static final long MEGABYTE = 1 << 20;
  public static final int MOST_FEATURES = 2_000_000;
  public static final int MOST_VERTICES = 50_000_000;

  // What each part of a layer takes, with its part of the graph while that is built, rounded up.
  public static final long VERTEX_BYTES = 250;
  public static final long VALUE_BYTES = 40;
  static final long LINE_BYTES = 900;
  static final long NODE_BYTES = 600;

  /** A request's body is held as it came, as text, and as the layer's own bytes. */
  private static final int COPIES_OF_A_BODY = 3;

  private static final long HEAP = Runtime.getRuntime().maxMemory();

  public static final long COMMAND_JOBS = HEAP / 10 * 7;
  public static final long SERVER_JOBS = HEAP / 2;
  public static final long SERVER_BODIES = HEAP / 4 / COPIES_OF_A_BODY;
  public static final long SERVER_RESULTS = HEAP / 10;
  static final long GUEST_JOBS = HEAP / 3;

  /** A command reads before it searches, so its reader may borrow the share of the search. */
  private static final long COMMAND_READER = HEAP / 2;

  private HeapBudget() {}

  static long layersOf(long jobBytes) {
    return jobBytes / 3;
  }

  /** The most that a reader on this thread may hold. */
  public static long readerBytes() {
    return LayerLease.current().map(LayerLease::most).orElse(COMMAND_READER);
  }

  /**
   * Charges what a reader has made to the job on this thread, waiting for room if need be.
   *
   * @return false if the job's layers could never fit
   */
  public static boolean chargeReader(long bytes) {
    return LayerLease.current().map(lease -> lease.add(bytes)).orElse(true);
  }
}
