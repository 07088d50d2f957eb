package linkplan.process;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import linkplan.network.Monitor;
import org.geotools.api.util.ProgressListener;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;

/** One job's clock, and its line to the host's listener. */
final class Progress {
  /** Ends a step that has nothing to show for stopping early, such as building the graph. */
  static final class OutOfTime extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static final long REPORT_NANOS = 100_000_000;

  /** After this long with no progress, the bar creeps on by this share of what is left. */
  private static final long STILL_NANOS = 200_000_000;

  private static final double CREEP = 0.0002;

  /** A job that is nearly ready to search may overrun by this much, so that it has a result. */
  private static final double GRACE_SECONDS = 0.7;

  private final @Nullable ProgressListener listener;
  private final Thread thread = Thread.currentThread();
  private final long start = System.nanoTime();
  private long lastReport = start;
  private long lastMove = start;
  private String lastTask = "";
  private double done;
  private boolean waited;

  Progress(@Nullable ProgressListener listener) {
    this.listener = listener;
  }

  double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  /** Whether the last thing that the job did was to wait for memory. */
  boolean isWaiting() {
    return lastTask.equals(MemoryPool.WAITING);
  }

  boolean hasWaited() {
    return waited;
  }

  /** For steps that return their best so far once the limit, counted from the start, has passed. */
  Monitor until(Duration limit) {
    Duration left = limit.minusNanos(System.nanoTime() - start);
    return Monitor.of(this::report, this::checkIn).limitedTo(left);
  }

  /** For steps that must finish: its checks throw {@link OutOfTime} soon after the limit. */
  Monitor strictlyUntil(Duration limit) {
    double last = limit.toMillis() / 1e3 + GRACE_SECONDS;
    return Monitor.of(
        this::report,
        () -> {
          if (seconds() > last) {
            throw new OutOfTime();
          }
          return checkIn();
        });
  }

  /** For work after the job has completed, which can be cancelled but reports no progress. */
  Monitor afterwards() {
    return Monitor.of((share, task) -> {}, () -> listener != null && listener.isCanceled());
  }

  void started() {
    tell(ProgressListener::started);
  }

  void complete() {
    if (isCancelled()) {
      throw new CancellationException("The job was cancelled.");
    }
    tell(host -> host.progress(100));
    tell(ProgressListener::complete);
  }

  /** Keeps the bar moving through a step that is alive, but cannot tell how far it has come. */
  private boolean checkIn() {
    if (Thread.currentThread().equals(thread)
        && System.nanoTime() - lastMove > STILL_NANOS
        && !lastTask.isEmpty()
        && !isWaiting()) {
      report(done + CREEP * (1 - done), lastTask);
    }
    return isCancelled();
  }

  private boolean isCancelled() {
    return thread.isInterrupted() || (listener != null && listener.isCanceled());
  }

  /** GeoServer stores a status for each report, so there are at most ten a second for one task. */
  private void report(double share, String task) {
    long now = System.nanoTime();
    boolean newTask = !task.equals(lastTask);
    if (newTask || now - lastReport >= REPORT_NANOS) {
      lastReport = now;
      lastTask = task;
      waited |= isWaiting();
      lastMove = share > done ? now : lastMove;
      done = Math.max(done, share);
      if (newTask) {
        tell(host -> host.setTask(new SimpleInternationalString(task)));
      }
      tell(host -> host.progress((float) (100 * done)));
    }
  }

  private void tell(Consumer<ProgressListener> message) {
    if (listener != null) {
      message.accept(listener);
    }
  }
}
