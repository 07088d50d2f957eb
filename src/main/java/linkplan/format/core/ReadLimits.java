package linkplan.format.core;

import java.util.Locale;
import linkplan.network.BadInputException;
import linkplan.process.HeapBudget;

/** The most that one layer may hold. Anything larger is refused as soon as that is known. */
public final class ReadLimits {
  /** For one file, and for all that is unpacked from one zip. */
  public static final long BYTES = 1L << 30;

  public static final int FEATURES = HeapBudget.MOST_FEATURES;
  public static final int ATTRIBUTES = 4_000;

  /** How deep JSON, XML and geometry collections may nest. */
  public static final int NESTING = 64;

  private ReadLimits() {}

  /** What one layer may take of the heap. */
  public static long memory() {
    return HeapBudget.readerBytes();
  }

  public static void checkSize(String name, long bytes) {
    if (bytes > BYTES) {
      throw exceeded(name, megabytes(BYTES));
    }
    if (bytes > memory() / 2) {
      throw tooLargeForMemory(name);
    }
  }

  public static BadInputException exceeded(String name, int limit, String things) {
    return exceeded(name, String.format(Locale.ROOT, "%,d %s", limit, things));
  }

  private static BadInputException exceeded(String name, String limit) {
    return new BadInputException(
        "%s is over the limit of %s. Cut it down to the area and attributes that you need."
            .formatted(name, limit));
  }

  public static BadInputException tooLargeForMemory(String name) {
    return new BadInputException(
        "%s is too large for the %s of memory that Java has. Cut it down, or give Java more, as in JAVA_OPTS=-Xmx4g."
            .formatted(name, megabytes(Runtime.getRuntime().maxMemory())));
  }

  public static String megabytes(long bytes) {
    return bytes < 1 << 20 ? bytes + " bytes" : String.format(Locale.ROOT, "%,d MB", bytes >> 20);
  }
}
