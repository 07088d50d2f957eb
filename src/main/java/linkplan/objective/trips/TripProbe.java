package linkplan.objective.trips;

import linkplan.objective.model.GainModel;

/**
 * Reads what a link would save, without building it. A link (u, v) shortens only the trips from a
 * place that it brings closer to v, to a place that it brings closer to u.
 */
final class TripProbe implements GainModel.Probe {
  /** A time must be shorter by more than rounding can explain to count as shorter. */
  private static final float SHORTER = 1 - 2e-6f;

  /** A rough gain samples about this many places on the less crowded side. */
  private static final int ROUGH_ROWS = 12;

  /** With fewer pairs than this, sampling saves nothing. */
  private static final int FEW_PAIRS = 5_000;

  /** The places that reach the link at one end, with their minutes to it. */
  private static final class Side {
    final int[] place;
    final float[] minutes;
    int count;

    Side(int places) {
      place = new int[places];
      minutes = new float[places];
    }

    void add(int at, float time) {
      place[count] = at;
      minutes[count++] = time;
    }
  }

  private final TripEvaluator model;
  private final TripTable table;
  private final Side first;
  private final Side second;
  private long work;

  TripProbe(TripEvaluator model) {
    this.model = model;
    table = model.table;
    first = new Side(table.places.length);
    second = new Side(table.places.length);
  }

  @Override
  public double gain(int link) {
    return gain(link, Integer.MAX_VALUE);
  }

  @Override
  public double roughGain(int link) {
    return gain(link, ROUGH_ROWS);
  }

  private double gain(int link, int rows) {
    model.update();
    int u = table.links.from(link);
    int v = table.links.to(link);
    float across = (float) table.links.length(link);
    first.count = 0;
    second.count = 0;
    for (int place = 0; place < table.places.length; place++) {
      float[] row = model.minutes[place];
      if (row[u] + across < row[v] * SHORTER) {
        first.add(place, row[u]);
      } else if (row[v] + across < row[u] * SHORTER) {
        second.add(place, row[v]);
      }
    }
    work += 30 + 5L * table.places.length;
    Side few = first.count <= second.count ? first : second;
    Side many = few == first ? second : first;
    boolean sampled = few.count > rows && few.count * many.count > FEW_PAIRS;
    double step = 0;
    for (int a = 0; sampled && a < few.count; a++) {
      step += table.shareFrom[few.place[a]] / rows;
    }
    double untilNext = step / 2;
    double saving = 0;
    for (int a = 0; a < few.count; a++) {
      double size = table.shareFrom[few.place[a]];
      if (size >= step) {
        saving += row(few.place[a], few.minutes[a] + across, many);
        continue;
      }
      untilNext -= size;
      if (untilNext < 0) {
        untilNext += step;
        saving += step / size * row(few.place[a], few.minutes[a] + across, many);
      }
    }
    return model.scoreSaving(saving) - model.scoreSaving(0);
  }

  /** x + |x| is twice max(x, 0), which counts the trips both ways. */
  private double row(int place, float across, Side many) {
    float[] share = table.share[place];
    float[] taken = model.trip[place];
    float sum = 0;
    for (int b = 0; b < many.count; b++) {
      int other = many.place[b];
      float saved = taken[other] - across - many.minutes[b];
      sum += share[other] * (saved + Math.abs(saved));
    }
    work += 10 + 3L * many.count / 2;
    return sum;
  }

  @Override
  public long work() {
    return work;
  }
}
