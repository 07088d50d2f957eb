package linkplan.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.function.LongSupplier;
import linkplan.batch.Attempt;
import linkplan.batch.Batch;

/**
 * How many runs have ended, and the time left: a bar on a terminal, and now and then a line in a
 * log.
 */
final class BatchProgress implements Batch.Listener, AutoCloseable {
  private static final long LOG_EVERY_NANOS = Duration.ofSeconds(10).toNanos();

  /** A unit is used until the next would be at least this much, so that rounding stays small. */
  private static final double NEXT_UNIT_FROM = 1.5;

  private final PrintWriter err;
  private final ProgressBar bar;
  private final LongSupplier nanos;
  private long start;
  private long logged;
  private int total;
  private int ended;

  BatchProgress(PrintWriter err, LongSupplier nanos) {
    this(new ProgressBar(err), err, nanos);
  }

  /** With the bar alone. */
  static BatchProgress quiet(PrintWriter err) {
    return new BatchProgress(
        new ProgressBar(err), new PrintWriter(Writer.nullWriter()), System::nanoTime);
  }

  private BatchProgress(ProgressBar bar, PrintWriter err, LongSupplier nanos) {
    this.err = err;
    this.bar = bar;
    this.nanos = nanos;
  }

  @Override
  public void starting(int done, int toRun) {
    if (done > 0) {
      say("Resuming: %d of %d scenarios are done and unchanged.".formatted(done, done + toRun));
    }
    total = toRun;
    start = nanos.getAsLong();
    bar.show("0 of " + total);
  }

  @Override
  public void ended(String name, Attempt attempt) {
    if (attempt.status() != Attempt.Status.PLANNED) {
      failedToStart(name, attempt);
    }
    advance();
  }

  /** Runs are taken to last as long, on average, as those that have ended. */
  void advance() {
    long now = nanos.getAsLong();
    ended++;
    double seconds = (now - start) / 1e9 / ended * (total - ended);
    String state =
        ended + " of " + total + (ended < total ? ", about " + time(seconds) + " left" : "");
    bar.progress(100f * ended / total);
    bar.show(state);
    if (!bar.isSeen() && (ended == 1 || ended == total || now - logged >= LOG_EVERY_NANOS)) {
      logged = now;
      say("Ran " + state + ".");
    }
  }

  private static String time(double seconds) {
    double minutes = seconds / 60;
    if (minutes < NEXT_UNIT_FROM) {
      return (long) Math.ceil(seconds) + " s";
    }
    return minutes / 60 < NEXT_UNIT_FROM
        ? Math.round(minutes) + " min"
        : Math.round(minutes / 6) / 10.0 + " h";
  }

  @Override
  public void failedToStart(String name, Attempt attempt) {
    say("Failed: " + name + ": " + attempt.cause().replace("`", ""));
  }

  @Override
  public void note(String warning) {
    say("Warning: " + warning);
  }

  private void say(String line) {
    bar.close();
    err.println(TerminalText.printable(line));
    err.flush();
  }

  @Override
  public void close() {
    bar.close();
  }
}
