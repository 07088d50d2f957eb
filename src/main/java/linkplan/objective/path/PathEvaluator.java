package linkplan.objective.path;

import linkplan.objective.model.Evaluator;
import linkplan.objective.model.ScoringSizes;

/** Scores whole plans on a {@link PathTable}, and undoes links by copying a table back. */
final class PathEvaluator implements Evaluator {
  private final PathTable original;
  private final PathTable current;
  private final PathTable spare;
  private PathTable marked;

  PathEvaluator(PathTable original) {
    this.original = original;
    current = original.copy();
    spare = original.copy();
    marked = original;
  }

  @Override
  public double score() {
    return current.score();
  }

  @Override
  public void add(int link) {
    current.add(link);
  }

  @Override
  public void mark() {
    spare.copyFrom(current);
    marked = spare;
  }

  @Override
  public void rewind() {
    current.copyFrom(marked);
  }

  @Override
  public void reset() {
    marked = original;
    rewind();
  }

  @Override
  public Probe probe() {
    return current.probe(ScoringSizes.MOST_NODES_IN_CACHE);
  }

  @Override
  public long work() {
    return current.work() + spare.work();
  }
}
