package linkplan.process;

import java.util.Optional;
import linkplan.network.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * The memory of one job's layers, which grows as the thread that opened it reads them. Only one
 * lease grows at a time, so two that each hold a part cannot wait for each other.
 */
final class LayerLease implements AutoCloseable {
  /** Less than this is read without waiting for a turn, so that small jobs pass large ones. */
  private static final long STEP_BYTES = 4 * HeapBudget.MEGABYTE;

  private static final ThreadLocal<@Nullable LayerLease> OPEN = new ThreadLocal<>();

  private final JobResources host;
  private final Monitor waiting;
  private MemoryPool.@Nullable Lease turn;
  private MemoryPool.@Nullable Lease held;
  private long bytes;

  LayerLease(JobResources host, Monitor waiting) {
    this.host = host;
    this.waiting = waiting;
    OPEN.set(this);
  }

  static Optional<LayerLease> current() {
    return Optional.ofNullable(OPEN.get());
  }

  long most() {
    return host.layers.capacity();
  }

  boolean add(long more) {
    long before = bytes;
    bytes += more;
    if (bytes <= most() && bytes / STEP_BYTES > before / STEP_BYTES) {
      turn = turn != null ? turn : host.readingTurn.lease(1, waiting);
      hold(waiting);
    }
    return bytes <= most();
  }

  /** Ends the reading, and holds at least so much until it is closed. */
  void settle(long least, Monitor monitor) {
    bytes = Math.max(bytes, least);
    hold(monitor);
    endTurn();
  }

  private void hold(Monitor monitor) {
    held = held == null ? host.layers.lease(bytes, monitor) : held.growTo(bytes, monitor);
  }

  private void endTurn() {
    Optional.ofNullable(turn).ifPresent(MemoryPool.Lease::close);
  }

  @Override
  public void close() {
    OPEN.remove();
    endTurn();
    Optional.ofNullable(held).ifPresent(MemoryPool.Lease::close);
  }
}
