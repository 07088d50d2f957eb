package linkplan.server.message;

import java.time.Duration;
import linkplan.process.HeapBudget;

/**
 * What the endpoint accepts and keeps. The processes have limits of their own.
 *
 * @param bodyBytes the largest request
 * @param unzippedBytes the most that one zip may unpack to
 * @param pendingBytes the most that all unfinished requests may hold together
 * @param workers how many jobs run at once
 * @param queue how many more may wait
 * @param storedJobs how many finished jobs are kept
 * @param storedBytes the most that their results may take together
 * @param keep how long a finished job is kept
 */
public record HttpLimits(
    int bodyBytes,
    long unzippedBytes,
    int pendingBytes,
    int workers,
    int queue,
    int storedJobs,
    long storedBytes,
    Duration keep) {
  public static final int MB = 1 << 20;

  /** How many times a request's size its unpacked zip, or its results, may reach. */
  private static final int GROWTH = 4;

  /** How deep the elements of a request may nest. */
  static final int XML_DEPTH = 64;

  /** How many elements a request may have outside its layers. */
  static final int XML_ELEMENTS = 10_000;

  /** The longest request line and headers, which bounds an Execute by GET. */
  public static final int HEADER_BYTES = 64 << 10;

  public HttpLimits {
    if (bodyBytes < 1 || pendingBytes < bodyBytes || workers < 1 || queue < 1 || storedJobs < 1) {
      throw new IllegalArgumentException("Each limit must leave room for one job.");
    }
  }

  /** For requests of up to this many megabytes, or as near as the heap allows. */
  public static HttpLimits forRequestsOf(int megabytes) {
    long body = (long) megabytes * MB;
    int pending = (int) Math.min(Math.min(2 * body, HeapBudget.SERVER_BODIES), Integer.MAX_VALUE);
    long stored = Math.min(GROWTH * body, HeapBudget.SERVER_RESULTS);
    return new HttpLimits(
        (int) Math.min(body, pending),
        GROWTH * body,
        pending,
        2,
        30,
        200,
        stored,
        Duration.ofHours(1));
  }
}
