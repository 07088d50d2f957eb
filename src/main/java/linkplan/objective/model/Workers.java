package linkplan.objective.model;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * One job's threads, of which the caller's own is number 0. They are started when first needed, and
 * have all ended once {@link #close} returns. Results stay independent of the number of threads so
 * long as each task writes only its own slot.
 */
public final class Workers implements AutoCloseable {
  /** One of many tasks. No two run at once with the same worker number. */
  public interface Piece {
    void run(int worker, int index);
  }

  private final int count;
  private final List<Thread> threads = new ArrayList<>();
  private final Semaphore begin = new Semaphore(0);
  private final Semaphore end = new Semaphore(0);
  private final AtomicInteger nextIndex = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile @Nullable Piece task;
  private volatile int tasks;

  public Workers(int count) {
    this.count = count;
  }

  public int count() {
    return count;
  }

  /** Runs the task for each index below {@code total}, and rethrows the first failure. */
  public void forEach(int total, Piece work) {
    int helpers = Math.min(count, total) - 1;
    while (threads.size() < helpers) {
      int worker = threads.size() + 1;
      Thread thread = new Thread(() -> serve(worker), "linkplan-search-" + worker);
      thread.setDaemon(true);
      threads.add(thread);
      thread.start();
    }
    tasks = total;
    task = work;
    nextIndex.set(0);
    begin.release(Math.max(0, helpers));
    drain(0, work);
    // A helper that has not woken by now has nothing left to do, so it is not waited for.
    end.acquireUninterruptibly(Math.max(0, helpers) - begin.drainPermits());
    Throwable thrown = failure.getAndSet(null);
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private void serve(int worker) {
    while (true) {
      begin.acquireUninterruptibly();
      Piece work = task;
      if (work == null) {
        return;
      }
      drain(worker, work);
      end.release();
    }
  }

  private void drain(int worker, Piece work) {
    try {
      for (int i = nextIndex.getAndIncrement(); i < tasks; i = nextIndex.getAndIncrement()) {
        work.run(worker, i);
      }
    } catch (RuntimeException | Error thrown) {
      failure.compareAndSet(null, thrown);
      nextIndex.set(tasks);
    }
  }

  @Override
  public void close() {
    task = null;
    begin.release(threads.size());
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
