package linkplan.batch;

import java.util.List;
import java.util.function.BiConsumer;
import linkplan.format.read.Source;

/** Where a batch runs: this machine, or a cluster. */
public interface Site {
  /** A location that this machine can read, with the content of one that the user named. */
  default String local(String location) {
    return location;
  }

  default Folder folder(String location) {
    return new DiskFolder(Source.path(location));
  }

  /**
   * Runs every scenario, starting them in about this order, and tells of each end once, one at a
   * time. Their layers are at {@link #local} locations.
   */
  void run(List<ScenarioRow> scenarios, BiConsumer<ScenarioRow, Attempt> ended);

  static Site thisMachine(int threads) {
    return (scenarios, ended) ->
        Runner.runAll(scenarios, threads, new RecentLayers()::inputs, ended);
  }
}
