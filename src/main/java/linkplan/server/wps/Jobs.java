package linkplan.server.wps;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import linkplan.format.core.ReadLimits;
import linkplan.server.message.Allowance;
import linkplan.server.message.HttpLimits;
import linkplan.server.message.OwsException;

/** Runs jobs a few at a time from a bounded queue, and keeps the newest results for a while. */
final class Jobs implements AutoCloseable {
  private final HttpLimits limits;
  private final ThreadPoolExecutor workers;
  private final Map<String, WpsJob> known = new HashMap<>();

  /** A job with its work and its share of memory, which are let go once it has run. */
  private record Work(
      WpsJob job, Supplier<List<Result>> work, Allowance.Share memory, Runnable after)
      implements Runnable {
    @Override
    public void run() {
      try {
        List<Result> results;
        try (memory) {
          job.started();
          results = work.get();
        }
        job.succeed(results);
      } catch (OwsException e) {
        job.fail(e);
      } catch (RuntimeException | Error e) {
        if (!job.isCanceled()) {
          job.fail(OwsException.unexpected(e));
        }
      }
      after.run();
    }
  }

  Jobs(HttpLimits limits) {
    this.limits = limits;
    int size = limits.workers();
    var queue = new ArrayBlockingQueue<Runnable>(limits.queue());
    workers =
        new ThreadPoolExecutor(
            size, size, 0, TimeUnit.SECONDS, queue, task -> new Thread(task, "linkplan-job"));
  }

  /** Queues the job, or refuses it. Either way, the memory is given back in the end. */
  synchronized void submit(WpsJob job, Supplier<List<Result>> work, Allowance.Share memory) {
    try {
      workers.execute(new Work(job, work, memory, this::forgetOldest));
    } catch (RejectedExecutionException e) {
      memory.close();
      throw OwsException.busy("its queue of " + limits.queue() + " jobs is full");
    }
    known.put(job.id, job);
  }

  synchronized WpsJob find(String id) {
    forgetOldest();
    WpsJob job = known.get(id);
    if (job == null) {
      String text =
          "Unknown execution id %s. Results are kept for %d minutes, for the last %d jobs and up to %s. Run the job again.";
      String size = ReadLimits.megabytes(limits.storedBytes());
      text =
          text.formatted(
              OwsException.quote(id), limits.keep().toMinutes(), limits.storedJobs(), size);
      throw new OwsException(404, "InvalidParameterValue", "executionId", text);
    }
    return job;
  }

  /** Stops the job, and frees its place in the queue. */
  void dismiss(WpsJob job) {
    job.dismiss();
    for (Runnable waiting : workers.getQueue()) {
      if (waiting instanceof Work task && task.job == job && workers.remove(task)) {
        task.memory.close();
      }
    }
  }

  /** For a job whose client has all that it will ever ask for. */
  synchronized void forget(WpsJob job) {
    known.remove(job.id);
  }

  private synchronized void forgetOldest() {
    record Ended(WpsJob job, WpsJob.Ending outcome) {}
    List<Ended> newestFirst =
        known.values().stream()
            .filter(job -> job.outcome() != null)
            .map(job -> new Ended(job, job.await()))
            .sorted(Comparator.comparing((Ended ended) -> ended.outcome.time()).reversed())
            .toList();
    Instant expired = Instant.now().minus(limits.keep());
    long bytes = 0;
    int count = 0;
    for (Ended ended : newestFirst) {
      bytes += ended.outcome.bytes() + ended.job.lineage.length();
      boolean tooMuch = count > 0 && bytes > limits.storedBytes();
      if (++count > limits.storedJobs() || tooMuch || ended.outcome.time().isBefore(expired)) {
        known.remove(ended.job.id);
      }
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      workers.shutdown();
      known.values().forEach(this::dismiss);
    }
    try {
      workers.awaitTermination(5, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
