package linkplan.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import linkplan.network.Monitor;
import org.geotools.data.util.NullProgressListener;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private final List<Float> shown = new ArrayList<>();
  private final Monitor monitor =
      new Progress(
              new NullProgressListener() {
                @Override
                public void progress(float percent) {
                  shown.add(percent);
                }
              })
          .until(Duration.ofHours(1));

  @Test
  void aStillBarCreepsWhenTheJobsOwnThreadChecksIn() throws InterruptedException {
    monitor.progress(0.5, "Work");
    Thread.sleep(250);
    Thread other = new Thread(monitor::check);
    other.start();
    other.join();
    assertThat(shown).containsExactly(50f);

    monitor.check();
    assertThat(shown).hasSize(2).last().matches(percent -> percent > 50 && percent < 50.1);
  }

  @Test
  void aJobThatWaitsForMemoryStandsStill() throws InterruptedException {
    monitor.progress(0.1, MemoryPool.WAITING);
    Thread.sleep(250);
    monitor.check();
    assertThat(shown).containsExactly(10f);
  }
}
