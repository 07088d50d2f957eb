package linkplan.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import linkplan.batch.Attempt;
import linkplan.batch.Folder;
import linkplan.batch.ScenarioRow;
import linkplan.batch.Site;
import linkplan.cli.Main;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.collection.Iterator;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction1;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/** Runs each scenario as one Spark task. Where tasks run, and how often, is left to Spark. */
public final class SparkSite implements Site, AutoCloseable {
  private static final long POLL_MILLIS = 200;

  private record Ended(int index, Attempt attempt) {}

  private final JavaSparkContext spark =
      new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "linkplan batch"));
  private final HadoopFiles files = new HadoopFiles(spark.hadoopConfiguration());

  private SparkSite() {}

  /** Takes the arguments of {@code linkplan batch}. */
  public static void main(String[] arguments) {
    int exit;
    try (SparkSite site = new SparkSite()) {
      exit = Main.batch(site, arguments);
    }
    // YARN takes a call to exit for a failure, even with 0.
    if (exit != 0) {
      System.exit(exit);
    }
  }

  @Override
  public String local(String location) {
    return HadoopFiles.isUri(location) ? files.fetch(location) : location;
  }

  @Override
  public Folder folder(String location) {
    return HadoopFiles.isUri(location) ? files.folder(location) : Site.super.folder(location);
  }

  @Override
  public void run(List<ScenarioRow> scenarios, BiConsumer<ScenarioRow, Attempt> ended) {
    BlockingQueue<Ended> results = new LinkedBlockingQueue<>();
    CompletableFuture<?> job = start(tasks(scenarios), results);
    BitSet told = new BitSet();
    try {
      while (!job.isDone() || !results.isEmpty()) {
        Ended next = results.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (next != null) {
          told.set(next.index());
          ended.accept(scenarios.get(next.index()), next.attempt());
        }
      }
      job.join();
    } catch (CompletionException e) {
      String why = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      Attempt stopped =
          Attempt.failed(
              Attempt.Status.BROKEN,
              "Spark gave up before this scenario ended. Run the batch again to resume. " + why);
      for (int k = told.nextClearBit(0); k < scenarios.size(); k = told.nextClearBit(k + 1)) {
        ended.accept(scenarios.get(k), stopped);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The batch was interrupted.");
    }
  }

  /**
   * Each layer is broadcast once, and an executor fetches it only when a task of its own needs it.
   */
  private JavaRDD<ScenarioTask> tasks(List<ScenarioRow> scenarios) {
    Map<String, Broadcast<Parcel>> sent = new HashMap<>();
    List<ScenarioTask> tasks = new ArrayList<>();
    for (ScenarioRow scenario : scenarios) {
      Map<String, Broadcast<Parcel>> parcels = new HashMap<>();
      scenario
          .layers()
          .forEach(
              (input, location) -> {
                if (!Parcel.isInDatabase(location)) {
                  parcels.put(
                      location,
                      sent.computeIfAbsent(
                          location,
                          key -> spark.broadcast(Parcel.of(location, scenario.source(input)))));
                }
              });
      tasks.add(new ScenarioTask(scenario, parcels));
    }
    return spark.parallelize(tasks, tasks.size());
  }

  /**
   * Results are handed over as they come, and not collected, so that a killed driver loses none.
   */
  private CompletableFuture<?> start(JavaRDD<ScenarioTask> tasks, BlockingQueue<Ended> results) {
    var handler =
        new AbstractFunction2<Object, Attempt, BoxedUnit>() {
          @Override
          public BoxedUnit apply(Object partition, Attempt attempt) {
            results.add(new Ended((Integer) partition, attempt));
            return BoxedUnit.UNIT;
          }
        };
    return CompletableFuture.runAsync(
        () ->
            spark
                .sc()
                .runJob(
                    tasks.rdd(),
                    new RunTask(),
                    handler,
                    ClassTag$.MODULE$.<Attempt>apply(Attempt.class)),
        job -> new Thread(job, "linkplan-spark-job").start());
  }

  private static final class RunTask extends AbstractFunction1<Iterator<ScenarioTask>, Attempt>
      implements Serializable {
    private static final long serialVersionUID = 1L;

    @Override
    public Attempt apply(Iterator<ScenarioTask> one) {
      return one.next().run();
    }
  }

  @Override
  public void close() {
    spark.close();
    files.close();
  }
}
