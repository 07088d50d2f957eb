package linkplan.server.wps;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import linkplan.network.Monitor;
import linkplan.server.message.OwsException;
import org.geotools.api.util.InternationalString;
import org.geotools.data.util.NullProgressListener;
import org.jspecify.annotations.Nullable;

/** One Execute request's state. It is the process's listener, and ends exactly once. */
final class WpsJob extends NullProgressListener {
  /** How a job ended: with results, or with a failure. */
  record Ending(List<Result> results, @Nullable OwsException failure, Instant time) {
    long bytes() {
      return results.stream().mapToLong(result -> result.content().length).sum();
    }
  }

  final String id = UUID.randomUUID().toString();
  final ProcessOffering offer;

  /** The request's inputs and outputs as XML, where the client asked to have them repeated. */
  final String lineage;

  private final CompletableFuture<Ending> outcome = new CompletableFuture<>();
  private volatile boolean running;
  private volatile float percent;
  private volatile String task = "Reading the inputs";

  WpsJob(ProcessOffering offer, String lineage) {
    this.offer = offer;
    this.lineage = lineage;
  }

  void succeed(List<Result> results) {
    outcome.complete(new Ending(results, null, Instant.now()));
  }

  void fail(OwsException failure) {
    outcome.complete(new Ending(List.of(), failure, Instant.now()));
  }

  /** Stops the job, or throws away its results. */
  void dismiss() {
    OwsException failure = OwsException.of(400, "The process execution has been dismissed");
    fail(failure);
    outcome.obtrudeValue(new Ending(List.of(), failure, Instant.now()));
  }

  /** Null until the job has ended. */
  @Nullable Ending outcome() {
    return outcome.isDone() ? outcome.join() : null;
  }

  boolean endsWithin(Duration time) {
    return outcome
        .thenApply(ended -> true)
        .completeOnTimeout(false, time.toMillis(), TimeUnit.MILLISECONDS)
        .join();
  }

  Ending await() {
    return outcome.join();
  }

  /** For the steps around the process. */
  Monitor monitor() {
    return Monitor.of((done, step) -> task = step, this::isCanceled);
  }

  boolean running() {
    return running;
  }

  String task() {
    return task;
  }

  @Override
  public void started() {
    running = true;
  }

  @Override
  public void progress(float done) {
    percent = done;
  }

  @Override
  public float getProgress() {
    return percent;
  }

  @Override
  public void setTask(@Nullable InternationalString description) {
    task = description == null ? "" : description.toString();
  }

  @Override
  public boolean isCanceled() {
    return outcome.isDone();
  }
}
