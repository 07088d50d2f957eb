package linkplan.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import linkplan.format.read.Upload;
import linkplan.network.BadInputException;
import linkplan.network.Monitor;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Readers and jobs draw on one pool, which here has 20 MB for layers. */
@Timeout(120)
class LayerMemoryTest {
  private final LinkplanProcessFactory factory =
      new LinkplanProcessFactory(
          new Limits(1, 99_999, 60 * HeapBudget.MEGABYTE, Duration.ofHours(1)));

  /** A thousand lines take about 1.4 MB. */
  private static SimpleFeatureCollection read(int lines) {
    String rows =
        IntStream.range(0, lines)
            .mapToObj(i -> "\"LINESTRING (%d 0, %d 0)\"\n".formatted(i, i + 1))
            .collect(Collectors.joining("", "WKT\n", ""));
    return Upload.read("lines", rows.getBytes(UTF_8), null, 0);
  }

  private int inspect(int lines, Monitor waiting) {
    return factory.chargingReaders(
        waiting,
        () ->
            Run.of(
                    factory
                        .create(LinkplanProcessFactory.INSPECT)
                        .execute(Run.inputs(read(lines), "space", "planar"), null))
                .shape()
                .get(1));
  }

  @Test
  void layersThatFitOnlyOneByOneAreRefusedWhileTheyAreRead() {
    assertThatThrownBy(
            () -> factory.chargingReaders(Monitor.NONE, () -> List.of(read(12_000), read(12_000))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("too large");
    assertThat(inspect(12_000, Monitor.NONE)).isEqualTo(12_000);
  }

  @Test
  void largeJobsTakeTurnsAndAllEnd() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(3);
    try {
      Callable<Integer> job = () -> inspect(12_000, Monitor.NONE);
      for (Future<Integer> edges : threads.invokeAll(Collections.nCopies(3, job))) {
        assertThat(edges.get()).isEqualTo(12_000);
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void whileALargeLayerIsReadASmallJobPassesAndALargeOneWaits() {
    AtomicBoolean waited = new AtomicBoolean();
    Monitor givingUp = Monitor.of((done, task) -> waited.set(true), waited::get);
    int small =
        factory.chargingReaders(
            Monitor.NONE,
            () -> {
              read(12_000);
              assertThatThrownBy(
                      CompletableFuture.supplyAsync(() -> inspect(12_000, givingUp))::join)
                  .hasCauseInstanceOf(CancellationException.class);
              return CompletableFuture.supplyAsync(() -> inspect(10, Monitor.NONE)).join();
            });
    assertThat(small).isEqualTo(10);
  }

  @Test
  void aJobWhoseTimeRunsOutInTheQueueSaysThatTheServerWasBusy() {
    JobResources host = new JobResources(Limits.wholeMachine());
    MemoryPool.Lease everything = host.searches.lease(host.searches.capacity(), Monitor.NONE);
    try (everything) {
      Run run =
          Run.of(
              new LinkplanProcess(Task.PLAN, host)
                  .execute(Run.inputs(read(3), "space", "planar", "timeLimit", "1s"), null));
      assertThat(run.warned()).contains("The server was busy", "`timeLimit` of 1s");
    }
  }

  @Test
  void aServersSharesLeaveSomeOfTheHeapOver() {
    long shares = HeapBudget.SERVER_JOBS + 3 * HeapBudget.SERVER_BODIES + HeapBudget.SERVER_RESULTS;
    long oneFile = HeapBudget.layersOf(HeapBudget.SERVER_JOBS) / 2;
    assertThat(shares + oneFile).isLessThan(Runtime.getRuntime().maxMemory());
  }
}
