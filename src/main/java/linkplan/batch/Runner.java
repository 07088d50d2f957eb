package linkplan.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import linkplan.format.write.Download;
import linkplan.objective.model.Workers;
import linkplan.process.Limits;
import linkplan.process.LinkplanProcessFactory;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * Runs Plan many times in one Java process, for a batch, a comparison or a Spark executor. Runs
 * that follow each other with the same layer objects share a prepared network, and one that fails
 * stops no other. Safe to share between threads.
 */
public final class Runner {
  private final LinkplanProcessFactory factory;

  public Runner(int threadsForEachRun) {
    factory =
        new LinkplanProcessFactory(Limits.wholeMachine().withThreads(threadsForEachRun))
            .sharingNetworks();
  }

  /** Starts the jobs in their order, on so many threads in all, and tells of one end at a time. */
  public static <T> void runAll(
      List<T> jobs,
      int threads,
      Function<T, Map<String, Object>> inputs,
      BiConsumer<T, Attempt> ended) {
    Runner runner = new Runner(Math.max(1, threads / Math.max(1, jobs.size())));
    try (Workers workers = new Workers(threads)) {
      workers.forEach(
          jobs.size(),
          (worker, index) -> {
            T job = jobs.get(index);
            Attempt attempt = runner.run(() -> inputs.apply(job));
            synchronized (runner) {
              ended.accept(job, attempt);
            }
          });
    }
  }

  /** The inputs are fetched here, so that a layer that cannot be read fails this run alone. */
  public Attempt run(Supplier<Map<String, Object>> inputs) {
    try {
      Map<String, Object> result =
          factory.create(LinkplanProcessFactory.PLAN).execute(inputs.get(), null);
      byte[] links =
          Download.geoJson((SimpleFeatureCollection) requireNonNull(result.get("links")));
      return new Attempt(
          Attempt.Status.PLANNED,
          new String(links, UTF_8),
          String.valueOf(result.get("summary")),
          "");
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return Attempt.failed(e);
    }
  }
}
