package linkplan.search;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import linkplan.network.Monitor;
import linkplan.objective.GainModel;

/** Reads many links' gains from one model, on all of a job's threads. */
final class Probes {
  /** One of a probe's two readings. */
  interface Reading {
    double of(GainModel.Probe probe, int link);
  }

  private static final int CHUNK = 32;

  private final Job job;
  private final GainModel.Probe[] probes;

  Probes(Job job, GainModel model) {
    this.job = job;
    probes = new GainModel.Probe[job.workers.count()];
    Arrays.setAll(probes, worker -> model.probe());
  }

  /** Sets {@code gains[link]} for each of the links, but for those that time leaves unread. */
  void scan(int[] links, Reading reading, double[] gains, Monitor monitor, DoubleConsumer done) {
    job.workers.forEach(
        (links.length + CHUNK - 1) / CHUNK,
        (worker, chunk) -> {
          if (job.isOutOfTime(monitor)) {
            return;
          }
          if (worker == 0) {
            done.accept((double) chunk * CHUNK / links.length);
          }
          for (int k = chunk * CHUNK; k < Math.min(links.length, (chunk + 1) * CHUNK); k++) {
            gains[links[k]] = reading.of(probes[worker], links[k]);
          }
        });
  }

  /** Sets the gain of each of a few links. */
  void read(int[] links, int count, Reading reading, double[] gains) {
    job.workers.forEach(
        count, (worker, k) -> gains[links[k]] = reading.of(probes[worker], links[k]));
  }

  long work() {
    return Arrays.stream(probes).mapToLong(GainModel.Probe::work).sum();
  }
}
