package linkplan.spark;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import linkplan.batch.Attempt;
import linkplan.batch.RecentLayers;
import linkplan.batch.Runner;
import linkplan.batch.ScenarioRow;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.SparkFiles;
import org.apache.spark.broadcast.Broadcast;

/**
 * What an executor does for one scenario. Its tasks share their layers and prepared networks.
 *
 * @param parcels the layers' files, by their location on the driver
 */
record ScenarioTask(ScenarioRow scenario, Map<String, Broadcast<Parcel>> parcels)
    implements Serializable {
  private static final Runner RUNNER = new Runner(1);
  private static final RecentLayers LAYERS = new RecentLayers();
  private static final Map<Long, String> UNPACKED = new ConcurrentHashMap<>();

  /**
   * A fault of the scenario is its result. One of this executor's is thrown, for Spark to retry.
   */
  Attempt run() {
    ScenarioRow here = scenario.relocated(this::unpacked);
    Attempt attempt = RUNNER.run(() -> LAYERS.inputs(here));
    if (attempt.status() != Attempt.Status.PLANNED
        && ShutdownHookManager.get().isShutdownInProgress()) {
      throw new IllegalStateException("The executor is stopping, and has cleared its files.");
    }
    return attempt;
  }

  private String unpacked(String location) {
    Broadcast<Parcel> parcel = parcels.get(location);
    if (parcel == null) {
      return location;
    }
    // Spark clears this folder when the application ends.
    Path scratch = Path.of(SparkFiles.getRootDirectory());
    return UNPACKED.computeIfAbsent(parcel.id(), id -> parcel.value().unpackIn(scratch));
  }
}
