package linkplan.search.core;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import linkplan.network.Monitor;
import linkplan.objective.model.GainModel;

/** Reads many links' gains from one model, on all of a job's threads. */
public final class Probes {
  /** One of a probe's two readings. */
  public interface GainReader {
    double of(GainModel.Probe probe, int link);
  }

  private static final int CHUNK = 32;

  private final SearchContext job;
  private final GainModel.Probe[] probes;

  public Probes(SearchContext job, GainModel model) {
    this.job = job;
    probes = new GainModel.Probe[job.workers.count()];
    Arrays.setAll(probes, worker -> model.probe());
  }

  /** Sets {@code gains[link]} for each of the links, but for those that time leaves unread. */
  public void scan(
      int[] links, GainReader reading, double[] gains, Monitor monitor, DoubleConsumer done) {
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
  public void read(int[] links, int count, GainReader reading, double[] gains) {
    job.workers.forEach(
        count, (worker, k) -> gains[links[k]] = reading.of(probes[worker], links[k]));
  }

  public long work() {
    return Arrays.stream(probes).mapToLong(GainModel.Probe::work).sum();
  }
}
