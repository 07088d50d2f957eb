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
  private static final long POLL_MILLIS = 100;

  /** Memory that a job holds until it closes this. */
  interface Lease extends AutoCloseable {
    @Override
    void close();
  }

  private final long capacity;
  private final Deque<Object> queue = new ArrayDeque<>();
  private long free;

  MemoryPool(long capacity) {
    this.capacity = capacity;
    this.free = capacity;
  }

  long capacity() {
    return capacity;
  }

  /** First come, first served. The monitor can end the wait. */
  Lease lease(long bytes, Monitor monitor) {
    if (bytes > capacity) {
      throw new IllegalArgumentException("More than the whole pool: " + bytes);
    }
    Object ticket = new Object();
    synchronized (this) {
      queue.add(ticket);
    }
    try {
      while (!take(ticket, bytes)) {
        monitor.progress(0, "Waiting for other jobs to finish");
      }
    } finally {
      leave(ticket);
    }
    return () -> give(bytes);
  }

  @SuppressWarnings("WaitNotInLoop") // The loop is in lease(), which must not report while locked.
  private synchronized boolean take(Object ticket, long bytes) {
    if (ticket.equals(queue.peek()) && free >= bytes) {
      free -= bytes;
      return true;
    }
    try {
      wait(POLL_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The job was cancelled.");
    }
    return false;
  }

  private synchronized void leave(Object ticket) {
    queue.remove(ticket);
    notifyAll();
  }

  private synchronized void give(long bytes) {
    free += bytes;
    notifyAll();
  }
}
