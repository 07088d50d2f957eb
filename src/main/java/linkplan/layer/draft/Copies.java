package linkplan.layer.draft;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import linkplan.layer.draft.NetworkOptions.Keep;
import linkplan.layer.geo.LayerCrs;

/**
 * Tells copies of a line from separate routes between the same two nodes. Two lines are one track
 * when most of each lies close beside the other, as the two tracks of a railway do. When everything
 * is kept, two pipes in one street are two pipes, and only lines within the snap distance are one.
 */
public final class Copies {
  /** The points compared along each line. They do not depend on where its vertices are. */
  private static final int SAMPLES = 16;

  /** A quarter may stray, as where two tracks part around a platform. */
  private static final int MOST_APART = SAMPLES / 4;

  /** "Close" is this share of the length, so that the two sides of a small block stay apart. */
  private static final double CLOSE_SHARE = 0.05;

  /** It is at least the width of a double track, unless the lines are hardly longer than that. */
  private static final double TRACK_METRES = 5;

  private static final double TRACK_SHARE = 0.2;

  /** It is at most the width of a railway's land, however long the lines are. */
  private static final double CORRIDOR_METRES = 50;

  /** A line is compared with this many of its rivals, so that the work stays linear. */
  public static final int MOST_RIVALS = 16;

  private final LayerCrs frame;
  private final NetworkOptions reading;

  public Copies(LayerCrs frame, NetworkOptions reading) {
    this.frame = frame;
    this.reading = reading;
  }

  /** Whether two paths with the same ends, in either direction, are one track. */
  public boolean together(double[] first, double[] second) {
    if (Arrays.equals(first, second)) {
      return true;
    }
    double shorter = Math.min(frame.roughLength(first), frame.roughLength(second));
    double beside =
        Math.max(
            Math.min(TRACK_METRES, TRACK_SHARE * shorter),
            Math.min(CORRIDOR_METRES, CLOSE_SHARE * shorter));
    double close = Math.max(reading.snap(), reading.keep() == Keep.EVERYTHING ? 0 : beside);
    return follows(first, second, close) && follows(second, first, close);
  }

  /** The first of the last few rivals that is one track with the path, or -1. */
  public <T> int among(List<T> rivals, Function<T, double[]> pathOf, double[] path) {
    for (int i = Math.max(0, rivals.size() - MOST_RIVALS); i < rivals.size(); i++) {
      if (together(pathOf.apply(rivals.get(i)), path)) {
        return i;
      }
    }
    return -1;
  }

  private boolean follows(double[] path, double[] other, double close) {
    double step = frame.roughLength(path) / SAMPLES;
    double ahead = step / 2;
    int apart = 0;
    for (int i = 2; i < path.length && step > 0 && apart <= MOST_APART; i += 2) {
      double metres = frame.metres(path[i - 2], path[i - 1], path[i], path[i + 1]);
      for (; ahead < metres; ahead += step) {
        double[] at = Polylines.pointOn(path, i / 2 - 1, ahead / metres, frame);
        apart += Polylines.passesWithin(other, at, close, frame) ? 0 : 1;
      }
      ahead -= metres;
    }
    return apart <= MOST_APART;
  }
}
