package linkplan.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import org.geotools.api.util.InternationalString;
import org.geotools.data.util.NullProgressListener;

/**
 * Watches a job for the longest stretches in which it would miss a cancel, or showed no progress.
 */
final class Watch extends NullProgressListener {
  private long askedAt = System.nanoTime();
  private long movedAt = askedAt;
  private float done = -1;
  double longestDeaf;
  double longestStill;
  long peakHeap;

  /** The share done and the task, where progress stood still longest. */
  String stillAt = "";

  private String task = "";
  private String movedIn = "";

  @Override
  public synchronized void setTask(InternationalString name) {
    task = name.toString();
  }

  @Override
  public synchronized boolean isCanceled() {
    long now = System.nanoTime();
    longestDeaf = Math.max(longestDeaf, (now - askedAt) / 1e9);
    askedAt = now;
    return false;
  }

  @Override
  public synchronized void progress(float percent) {
    if (percent > done) {
      long now = System.nanoTime();
      if ((now - movedAt) / 1e9 > longestStill) {
        longestStill = (now - movedAt) / 1e9;
        stillAt = "%.3f, %s".formatted(done / 100, movedIn);
      }
      movedIn = task;
      movedAt = now;
      done = percent;
      peakHeap =
          Math.max(
              peakHeap,
              ManagementFactory.getMemoryPoolMXBeans().stream()
                  .filter(
                      pool -> pool.getType() == MemoryType.HEAP && !pool.getName().contains("Eden"))
                  .map(MemoryPoolMXBean::getUsage)
                  .mapToLong(usage -> usage.getUsed())
                  .sum());
    }
  }
}
