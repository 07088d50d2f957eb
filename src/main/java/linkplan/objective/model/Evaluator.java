package linkplan.objective.model;

import java.util.Arrays;
import linkplan.network.Monitor;

/** A gain model that also scores whole plans, and can undo links. For one thread. */
public interface Evaluator extends GainModel {
  @Override
  double score();

  @Override
  default boolean restartWith(int[] links, Monitor monitor) {
    reset();
    Arrays.stream(links).takeWhile(link -> !monitor.expired()).forEach(this::add);
    return true;
  }

  /** Remembers the links added so far, for {@link #rewind}. */
  void mark();

  /** Undoes the links added since the mark. */
  void rewind();

  /** Undoes every link, and moves the mark to the start. */
  void reset();
}
