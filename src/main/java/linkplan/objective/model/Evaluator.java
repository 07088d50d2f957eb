package linkplan.objective.model;

/** A gain model that also scores whole plans, and can undo links. For one thread. */
public interface Evaluator extends GainModel {
  /** The objective F, with the links added so far. */
  double score();

  /** Remembers the links added so far, for {@link #rewind}. */
  void mark();

  /** Undoes the links added since the mark. */
  void rewind();

  /** Undoes every link, and moves the mark to the start. */
  void reset();
}
