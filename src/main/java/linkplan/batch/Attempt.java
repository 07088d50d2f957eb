package linkplan.batch;

import java.io.Serializable;
import java.io.UncheckedIOException;
import linkplan.network.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * How one run of Plan ended.
 *
 * @param links as GeoJSON; empty unless it was planned
 * @param summary as JSON; empty unless it was planned
 * @param cause why it was not planned, with inputs named in backticks
 */
public record Attempt(Status status, String links, String summary, String cause)
    implements Serializable {
  /** From the best to the worst. */
  public enum Status {
    PLANNED,
    /** The user can mend it. */
    REFUSED,
    BROKEN
  }

  public static Attempt failed(Throwable fault) {
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (cause instanceof BadInputException) {
        return failed(Status.REFUSED, cause.getMessage());
      }
      if (cause instanceof UncheckedIOException) {
        return failed(Status.BROKEN, cause.getMessage());
      }
      if (cause instanceof OutOfMemoryError) {
        return failed(
            Status.BROKEN, "Java ran out of memory. Give it more, or run fewer scenarios at once.");
      }
    }
    return failed(Status.BROKEN, "An internal error stopped the run: " + fault);
  }

  public static Attempt failed(Status status, @Nullable String cause) {
    return new Attempt(status, "", "", ScenarioRow.withoutPasswords(String.valueOf(cause)));
  }
}
