package linkplan.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class MonitorTest {
  @Test
  void aCreepingViewReportsWhenItsOwnThreadChecksIn() throws InterruptedException {
    List<Double> reports = new ArrayList<>();
    Monitor monitor = Monitor.of((done, task) -> reports.add(done), () -> false).creeping("Work");
    monitor.progress(0.5, "Work");
    reports.clear();

    Thread other = new Thread(monitor::check);
    other.start();
    other.join();
    assertThat(reports).isEmpty();

    monitor.check();
    monitor.check();
    assertThat(reports).hasSize(2).isSorted().allMatch(done -> done > 0.45 && done < 0.55);
  }

  @Test
  void aCreepingViewIsCancelledWithItsJob() {
    Monitor monitor = Monitor.of((done, task) -> {}, () -> true).creeping("Work");
    assertThatThrownBy(monitor::check).isInstanceOf(CancellationException.class);
  }
}
