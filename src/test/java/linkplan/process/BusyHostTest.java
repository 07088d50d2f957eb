package linkplan.process;

import static linkplan.process.ConstraintsTest.HORSESHOE;
import static linkplan.process.Layers.metres;
import static linkplan.process.Run.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.network.Monitor;
import org.geotools.api.util.InternationalString;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.util.NullProgressListener;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What a job delivers while others hold the memory, and what a style may do. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BusyHostTest {
  private final JobResources host = new JobResources(Limits.wholeMachine().withThreads(1));
  private final List<String> tasks = new ArrayList<>();

  @AfterEach
  void clearTheSetting() {
    System.clearProperty("linkplan.styleSeconds");
  }

  private MemoryPool.Lease everything() {
    return host.searches.lease(host.searches.capacity(), Monitor.NONE);
  }

  private boolean isSearching() {
    try {
      host.searches.lease(host.searches.capacity(), Monitor.NONE.limitedTo(Duration.ZERO)).close();
      return false;
    } catch (Progress.OutOfTime held) {
      return true;
    }
  }

  private Run plan(ProgressListener listener, Object... options) {
    Map<String, Object> inputs = Run.inputs(HORSESHOE, options);
    inputs.put("budget", "1.1km");
    return Run.of(new LinkplanProcess(Task.PLAN, host).execute(inputs, listener));
  }

  private Run drawn(SimpleFeatureCollection network, Object... options) {
    Map<String, Object> inputs = Run.inputs(network, options);
    inputs.put("budget", "1.1km");
    LinkplanProcess process = new LinkplanProcess(Task.PLAN, host);
    process.invertQuery(inputs, null, null);
    return Run.of(
        process.execute(
            inputs,
            new NullProgressListener() {
              @Override
              public void setTask(InternationalString task) {
                tasks.add(task.toString());
              }
            }));
  }

  @Test
  void aReportThatWasAskedForIsMadeBeforeTheNextJobGetsTheMemory() {
    CompletableFuture<MemoryPool.Lease> next = new CompletableFuture<>();
    AtomicBoolean queued = new AtomicBoolean();
    ProgressListener rival =
        new NullProgressListener() {
          @Override
          public void setTask(InternationalString task) {
            if (!queued.get() && isSearching()) {
              Monitor waiting = Monitor.of((done, step) -> queued.set(true), () -> false);
              next.completeAsync(() -> host.searches.lease(host.searches.capacity(), waiting));
              while (!queued.get()) {
                Thread.onSpinWait();
              }
            }
          }
        };
    Run run = plan(rival, LinkplanProcessFactory.WANTED_OUTPUTS, List.of("links", "report"));
    assertThat(queued).isTrue();
    MemoryPool.Lease held = next.join();
    try (held) {
      assertThat(run.features("links")).hasSize(1);
      assertThat((String) run.outputs().get("report")).contains("<svg").doesNotContain("busy");
    }
  }

  @Test
  void aReportThatIsReadLaterDoesNotWaitForEver() {
    Run run = plan(null, "timeLimit", "2s");
    MemoryPool.Lease held = everything();
    try (held) {
      assertThat((String) run.outputs().get("report")).contains("The server was busy", "<svg");
    }
  }

  @Test
  void aJobThatNeverSearchedFailsIfItCannotSaySo() {
    MemoryPool.Lease held = everything();
    try (held) {
      assertRefused(
              () ->
                  plan(
                      null,
                      "timeLimit",
                      "0.3s",
                      LinkplanProcessFactory.WANTED_OUTPUTS,
                      List.of("links")))
          .contains("The server was busy", "returns no warnings");
    }
  }

  @Test
  void aStyleThatNeverSearchedPlansAgainAndThenKeepsItsPlan() {
    MemoryPool.Lease held = everything();
    try (held) {
      assertThat(drawn(HORSESHOE, "timeLimit", "1s").features("links")).isEmpty();
    }
    assertThat(drawn(HORSESHOE, "timeLimit", "1s").features("links")).hasSize(1);
    tasks.clear();
    assertThat(drawn(HORSESHOE, "timeLimit", "1s").features("links")).hasSize(1);
    assertThat(tasks).containsExactly("Reading the layers");
  }

  @Test
  void arraysAreKnownByTheirContent() {
    assertThat(key(new byte[] {1, 2}))
        .isEqualTo(key(new byte[] {1, 2}))
        .isNotEqualTo(key(new byte[] {1, 3}));
    assertThat(key(new String[] {"a"}))
        .isEqualTo(key(new String[] {"a"}))
        .isNotEqualTo(key(new String[] {"b"}));
  }

  private static String key(Object value) {
    SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
    type.init(metres().getSchema());
    type.add("photo", value.getClass());
    ListFeatureCollection lines = new ListFeatureCollection(type.buildFeatureType());
    Object[] values = {Layers.geometry("0 0, 100 0"), value};
    lines.add(SimpleFeatureBuilder.build(lines.getSchema(), values, null));
    Layer layer = Layer.read("network", lines, new Warnings(), Monitor.NONE);
    return RenderCache.key(new Request(Task.PLAN, Run.inputs(lines)), List.of(layer), Monitor.NONE);
  }

  @Test
  void aStyleOverNoFeaturesDrawsNothing() {
    assertThat(drawn(metres()).features("links")).isEmpty();
  }

  @Test
  void stylesCanBeTurnedOffOrGivenLessTimeWhileWpsGoesOn() {
    System.setProperty("linkplan.styleSeconds", "0");
    assertRefused(() -> drawn(HORSESHOE)).contains("does not plan from styles");
    assertThat(plan(null).features("links")).hasSize(1);

    System.setProperty("linkplan.styleSeconds", "7");
    assertThat(host.forStyles().limits.maxTime()).hasSeconds(7);
    assertThat(host.forStyles().searches).isSameAs(host.searches);
    assertThat(drawn(HORSESHOE).features("links")).hasSize(1);
  }
}
