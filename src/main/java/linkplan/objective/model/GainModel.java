package linkplan.objective.model;

import java.util.function.DoubleConsumer;
import linkplan.network.Monitor;

/**
 * Says what each link would add to a growing network.
 *
 * <p>Work is counted in units of roughly a nanosecond, from the operations done and never from a
 * clock. Searches budget by it, so that a plan does not depend on the machine.
 */
public interface GainModel {
  /** Reads gains for one thread. Many probes may read at once, while nothing changes the model. */
  interface Probe {
    /** What a link that is not yet added would add. */
    double gain(int link);

    /** A quicker, rougher gain, for sifting many links. */
    default double roughGain(int link) {
      return gain(link);
    }

    /** The work that this probe has done. */
    long work();
  }

  Probe probe();

  void add(int link);

  /**
   * Makes these the only links added, as from the next {@link #refresh}, and says whether it could.
   * Once time is out, the model may be left unfit for use.
   */
  default boolean restartWith(int[] links, Monitor monitor) {
    return false;
  }

  /** The objective F, with the links added so far; NaN for a model that only knows gains. */
  default double score() {
    return Double.NaN;
  }

  /** What an added link was worth to the others at the last {@link #refresh}; NaN if unknown. */
  default double loss(int link) {
    return Double.NaN;
  }

  /** Draws a fresh sample, for a model that wears as links are added, and tells the share done. */
  default void refresh(DoubleConsumer done) {}

  /** Whether gains are estimated because the network is too large to compute them. */
  default boolean estimated() {
    return false;
  }

  /** The work done so far, apart from that of probes. */
  long work();
}
