package linkplan.format;

import java.util.Locale;
import linkplan.network.BadInputException;

/** The most that one layer may hold. Anything larger is refused as soon as that is known. */
final class Limits {
  /** For one file, and for all that is unpacked from one zip. */
  static final long BYTES = 1L << 30;

  static final int FEATURES = 2_000_000;
  static final int VERTICES = 20_000_000;
  static final int ATTRIBUTES = 4_000;

  /** How deep JSON, XML and geometry collections may nest. */
  static final int NESTING = 64;

  private Limits() {}

  /** What one layer may take of the heap, leaving room for the network built from it. */
  static long memory() {
    return Runtime.getRuntime().maxMemory() / 2;
  }

  static void checkSize(String name, long bytes) {
    if (bytes > BYTES) {
      throw exceeded(name, megabytes(BYTES));
    }
    if (bytes > memory() / 2) {
      throw tooLargeForMemory(name);
    }
  }

  static BadInputException exceeded(String name, int limit, String things) {
    return exceeded(name, String.format(Locale.ROOT, "%,d %s", limit, things));
  }

  private static BadInputException exceeded(String name, String limit) {
    return new BadInputException(
        name
            + " is over the limit of "
            + limit
            + ". Cut it down to the area and attributes that you need.");
  }

  static BadInputException tooLargeForMemory(String name) {
    return new BadInputException(
        name
            + " is too large for the "
            + megabytes(Runtime.getRuntime().maxMemory())
            + " of memory that Java has. Cut it down, or give Java more, as in JAVA_OPTS=-Xmx4g.");
  }

  static String megabytes(long bytes) {
    return bytes < 1 << 20 ? bytes + " bytes" : String.format(Locale.ROOT, "%,d MB", bytes >> 20);
  }
}
