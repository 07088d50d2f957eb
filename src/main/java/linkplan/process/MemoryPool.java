package linkplan.process;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import linkplan.network.Monitor;

/**
 * Heap that jobs share. A job always gets all that it asks for, waiting its turn if need be, so its
 * plan does not depend on what else is running.
 */
final class MemoryPool {
  static final String WAITING = "Waiting for other jobs to finish";

  /** How soon a job that waits notices that it was cancelled. */
  private static final long POLL_MILLIS = 100;

  private final long capacity;
  private final Deque<Lease> queue = new ArrayDeque<>();
  private long free;

  MemoryPool(long capacity) {
    this.capacity = capacity;
    this.free = capacity;
  }

  long capacity() {
    return capacity;
  }

  /**
   * First come, first served. The wait ends with {@link Progress.OutOfTime} if the monitor expires.
   */
  Lease lease(long bytes, Monitor monitor) {
    return new Lease().growTo(bytes, monitor);
  }

  /** Memory that a job holds until it closes this. */
  final class Lease implements AutoCloseable {
    private long held;

    /** One that holds some already goes first, since those in the queue may be waiting for it. */
    Lease growTo(long bytes, Monitor monitor) {
      if (bytes > capacity) {
        throw new IllegalArgumentException("More than the whole pool: " + bytes);
      }
      change(held > 0 ? () -> queue.addFirst(this) : () -> queue.addLast(this));
      try {
        while (!take(this, bytes)) {
          monitor.progress(0, WAITING);
          if (monitor.expired()) {
            throw new Progress.OutOfTime();
          }
        }
      } finally {
        change(() -> queue.remove(this));
      }
      return this;
    }

    @Override
    public void close() {
      change(() -> free += held);
      held = 0;
    }
  }

  private synchronized void change(Runnable step) {
    step.run();
    notifyAll();
  }

  private synchronized boolean take(Lease lease, long bytes) {
    if (lease.equals(queue.peek()) && free + lease.held >= bytes) {
      free += lease.held - bytes;
      lease.held = bytes;
      return true;
    }
    pause(this);
    return false;
  }

  /** Waits a moment on a lock that the caller holds. */
  @SuppressWarnings("WaitNotInLoop") // The caller loops.
  static void pause(Object lock) {
    try {
      lock.wait(POLL_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The job was cancelled.");
    }
  }
}
