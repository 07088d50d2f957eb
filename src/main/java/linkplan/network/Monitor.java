package linkplan.network;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * One job's progress, cancellation and time limit. Long loops call {@link #check} or {@link
 * #expired} at least a few times a second. Safe to share between threads.
 */
public final class Monitor {
  /** Receives the share of the whole job that is done, from 0 to 1, and the current task. */
  public interface Listener {
    void progress(double done, String task);
  }

  /** Reports nothing, and never stops a job. */
  public static final Monitor NONE = of((done, task) -> {}, () -> false);

  private static final long UNLIMITED = Long.MAX_VALUE;

  private final Listener listener;
  private final BooleanSupplier cancelled;
  private final long startNanos;
  private final long limitNanos;

  private Monitor(Listener listener, BooleanSupplier cancelled, long startNanos, long limitNanos) {
    this.listener = listener;
    this.cancelled = cancelled;
    this.startNanos = startNanos;
    this.limitNanos = limitNanos;
  }

  /** The listener is called on the job's own thread only; {@code cancelled} on any thread. */
  public static Monitor of(Listener listener, BooleanSupplier cancelled) {
    return new Monitor(listener, cancelled, System.nanoTime(), UNLIMITED);
  }

  /** The same job, expiring this long from now unless it already expires sooner. */
  public Monitor limitedTo(Duration limit) {
    long elapsed = System.nanoTime() - startNanos;
    long nanos = limit.toDays() > 36_500 ? UNLIMITED : elapsed + limit.toNanos();
    return new Monitor(listener, cancelled, startNanos, Math.min(limitNanos, nanos));
  }

  /** The same job, expiring so many seconds sooner. A job with no time limit still has none. */
  public Monitor leaving(double seconds) {
    long sooner =
        limitNanos == UNLIMITED ? UNLIMITED : limitNanos - (long) (Math.max(0, seconds) * 1e9);
    return new Monitor(listener, cancelled, startNanos, sooner);
  }

  /** The same job with no time limit, for short steps that must finish for there to be a result. */
  public Monitor unlimited() {
    return new Monitor(listener, cancelled, startNanos, UNLIMITED);
  }

  /** A view whose progress from 0 to 1 covers the given stretch of this one. */
  public Monitor part(double from, double to) {
    return new Monitor(
        (done, task) -> listener.progress(from + done * (to - from), task),
        cancelled,
        startNanos,
        limitNanos);
  }

  /** A view for a step whose own progress says nothing of the whole. */
  public Monitor silent() {
    return new Monitor((done, task) -> {}, cancelled, startNanos, limitNanos);
  }

  /** Reports progress, and checks for cancellation. */
  public void progress(double done, String task) {
    check();
    listener.progress(done > 0 ? Math.min(1, done) : 0, task);
  }

  /** Throws {@link CancellationException} once the job has been cancelled. */
  public void check() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException("The job was cancelled.");
    }
  }

  /** Whether the time limit has passed. Checks for cancellation too. */
  public boolean expired() {
    check();
    return secondsLeft() <= 0;
  }

  /** Infinite when there is no time limit. */
  public double secondsLeft() {
    return limitNanos == UNLIMITED
        ? Double.POSITIVE_INFINITY
        : (limitNanos - (System.nanoTime() - startNanos)) / 1e9;
  }
}
