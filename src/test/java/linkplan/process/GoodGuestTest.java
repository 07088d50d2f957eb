package linkplan.process;

import static linkplan.process.Layers.metres;
import static linkplan.process.Run.assertRefused;
import static linkplan.process.Run.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import linkplan.network.Monitor;
import linkplan.search.Planner;
import org.geotools.api.util.InternationalString;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.util.DefaultProgressListener;
import org.geotools.process.ProcessException;
import org.geotools.process.ProcessFactory;
import org.junit.jupiter.api.Test;

class GoodGuestTest {
  private static final long MEGABYTE = 1 << 20;

  /** A square of streets 100 m apart, with this many each way. */
  static SimpleFeatureCollection grid(int streets) {
    int end = 100 * (streets - 1);
    return metres(
        IntStream.range(0, streets)
            .mapToObj(
                i ->
                    "MULTILINESTRING ((0 %d, %d %1$d), (%1$d 0, %1$d %2$d))"
                        .formatted(100 * i, end))
            .toArray(String[]::new));
  }

  private static Run run(
      Limits limits, DefaultProgressListener listener, int streets, Object... options) {
    Map<String, Object> inputs = Run.inputs(grid(streets), options);
    inputs.put("join", "crossings");
    return Run.of(
        new LinkplanProcessFactory(limits)
            .create(LinkplanProcessFactory.PLAN)
            .execute(inputs, listener));
  }

  /** Records progress, and cancels when it is told of a given task. */
  private static final class Watcher extends DefaultProgressListener {
    final List<Float> percents = new ArrayList<>();
    final List<String> tasks = new ArrayList<>();
    final String cancelAt;

    Watcher(String cancelAt) {
      this.cancelAt = cancelAt;
    }

    @Override
    public void progress(float percent) {
      percents.add(percent);
    }

    @Override
    public void setTask(InternationalString task) {
      tasks.add(task.toString());
      setCanceled(isCanceled() || task.toString().equals(cancelAt));
    }
  }

  @Test
  void progressOnlyRisesAndEveryTaskCanBeCancelled() {
    Limits limits = Limits.wholeMachine().withThreads(2);
    Object[] options = {"effort", "0.05", "barriers", metres("10 10, 20 20")};
    Watcher whole = new Watcher("");
    run(limits, whole, 5, options);
    assertThat(whole.percents).isSorted().startsWith(0f).endsWith(100f);
    assertThat(whole.tasks).hasSizeGreaterThan(5);
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    for (String task : Set.copyOf(whole.tasks)) {
      Watcher watcher = new Watcher(task);
      assertThatThrownBy(() -> run(limits, watcher, 5, options), task)
          .isInstanceOf(ProcessException.class)
          .hasCauseInstanceOf(CancellationException.class);
      assertThat(watcher.tasks).endsWith(task);
    }
    assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(before);
  }

  @Test
  void aJobOverTheLimitsIsRefusedBeforeItSearches() {
    Watcher watcher = new Watcher("");
    Duration hour = Duration.ofHours(1);
    assertRefused(() -> run(new Limits(1, 20, 500 * MEGABYTE, hour), watcher, 5))
        .contains("more than 20 nodes");
    assertRefused(() -> run(new Limits(1, 20, 500 * MEGABYTE, hour), watcher, 300))
        .contains("more than 20 nodes");
    assertRefused(() -> run(new Limits(1, 9999, MEGABYTE, hour), watcher, 300))
        .contains("The layers need more memory");
    // Searches get two thirds of the memory.
    long nearlyEnough = Planner.leastMemory(25, 40) * 3 / 2 - 100;
    assertRefused(() -> run(new Limits(1, 9999, nearlyEnough, hour), watcher, 5))
        .contains("A search of 25 nodes needs");
    assertThat(watcher.tasks).doesNotContain("Finding possible links");
  }

  @Test
  void theHostsTimeLimitOverridesALongerOne() {
    Limits limits = new Limits(1, 9999, 500 * MEGABYTE, Duration.ofMillis(500));
    Run run = run(limits, new Watcher(""), 8, "effort", "10000", "timeLimit", "1h");
    assertThat(run.summary().get("cutShort").asBoolean()).isTrue();
    assertThat(run.warned()).contains("This server's time limit of 0.5s");
  }

  @Test
  void aTimeLimitThatEndsBeforeTheSearchGivesAnEmptyPlanAndSaysSo() {
    DefaultProgressListener slow =
        new DefaultProgressListener() {
          @Override
          public void started() {
            try {
              Thread.sleep(750);
            } catch (InterruptedException e) {
              throw new AssertionError(e);
            }
          }
        };
    Run run = run(Limits.wholeMachine(), slow, 5, "timeLimit", "1ms");
    assertThat(run.features("links")).isEmpty();
    assertThat(run.summary().get("cutShort").asBoolean()).isTrue();
    assertThat(run.summary().get("reason").asText()).contains("`timeLimit`", "before the search");
  }

  @Test
  void limitsComeFromSettingsAndBadOnesFallBackToTheDefaults() {
    Limits limits =
        Limits.configured(
            Map.of("linkplan.threads", "3", "linkplan.memoryMb", "64", "linkplan.maxSeconds", " ")
                ::get);
    assertThat(limits).isEqualTo(new Limits(3, 100_000, 64 * MEGABYTE, Duration.ofMinutes(5)));
    assertThat(Limits.configured(Map.of("linkplan.maxNodes", "-1")::get).maxNodes())
        .isEqualTo(100_000);
    assertThat(Limits.configured(Map.of("linkplan.memoryMb", "99999999")::get).memoryBytes())
        .isLessThan(Runtime.getRuntime().maxMemory());
  }

  @Test
  void aJobWaitsForMemoryAndCanGiveUp() {
    MemoryPool pool = new MemoryPool(100);
    MemoryPool.Lease first = pool.lease(70, Monitor.NONE);
    assertThatThrownBy(() -> pool.lease(40, Monitor.of((done, task) -> {}, () -> true)))
        .isInstanceOf(CancellationException.class);
    List<String> tasks = new ArrayList<>();
    Monitor waiting =
        Monitor.of(
            (done, task) -> {
              tasks.add(task);
              first.close();
            },
            () -> false);
    pool.lease(100, waiting).close();
    assertThat(tasks).containsExactly("Waiting for other jobs to finish");
  }

  @Test
  void jobsThatShareScarceMemoryAllGetTheSamePlan() throws Exception {
    ProcessFactory factory =
        new LinkplanProcessFactory(new Limits(1, 9999, 60 * MEGABYTE, Duration.ofHours(1)));
    Map<String, Object> inputs = Run.inputs(grid(5), "join", "crossings", "effort", "0.05");
    Supplier<List<String>> job =
        () ->
            Run.of(factory.create(LinkplanProcessFactory.PLAN).execute(inputs, null)).wkt("links");
    ExecutorService threads = Executors.newFixedThreadPool(6);
    try {
      for (Future<List<String>> plan :
          threads.invokeAll(Collections.<Callable<List<String>>>nCopies(6, job::get))) {
        assertThat(plan.get()).isNotEmpty().isEqualTo(job.get());
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void theReportIsMadeOnlyWhenReadAndOnlyOnce() {
    AtomicInteger made = new AtomicInteger();
    Outcome outcome =
        new Outcome().withSummary("{}").withReport(() -> "page " + made.incrementAndGet());
    assertThat(List.copyOf(outcome.keySet())).containsExactly("summary", "report");
    assertThat(outcome.get("summary")).isEqualTo("{}");
    assertThat(made).hasValue(0);
    assertThat(List.of(outcome.get("report"), outcome.get("report"))).containsOnly("page 1");
  }
}
