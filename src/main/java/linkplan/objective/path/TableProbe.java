package linkplan.objective.path;

import java.util.Arrays;
import linkplan.network.Links;
import linkplan.objective.model.GainModel;
import linkplan.objective.model.ScoringSizes;

/** Reads what a link would add from a {@link PathTable}'s arrays, without changing them. */
final class TableProbe implements GainModel.Probe {
  private static final int ROUGH_ROWS = 6;

  private final int nodes;
  private final boolean samplesRows;
  private final float[][] distance;
  private final float[][] demand;
  private final float[] rowWeight;
  private final double ideal;
  private final Sides found;
  private final float[] gains;
  private final float[] scale;
  private long probeWork;

  /** Rough gains are exact ones up to so many nodes. */
  TableProbe(
      Links links,
      float[][] distance,
      float[][] demand,
      float[] rowWeight,
      double ideal,
      int mostReadWhole) {
    samplesRows = distance.length > mostReadWhole;
    this.nodes = distance.length;
    this.distance = distance;
    this.demand = demand;
    this.rowWeight = rowWeight;
    this.ideal = ideal;
    found = new Sides(links, distance);
    gains = new float[nodes];
    scale = new float[nodes];
  }

  @Override
  public double gain(int link) {
    probeWork += 30 + nodes;
    if (!found.find(link)) {
      return 0;
    }
    Arrays.fill(scale, 0, found.fewCount, 1);
    return sumRows();
  }

  /** Samples the rows of the less crowded side, favouring those with most to gain. */
  @Override
  public double roughGain(int link) {
    if (!samplesRows) {
      return gain(link);
    }
    // The rows of a large table come from main memory.
    probeWork += (nodes > ScoringSizes.MOST_NODES_IN_SMALL_TABLE ? 5L : 2L) * nodes;
    if (!found.find(link)) {
      return 0;
    }
    float total = 0;
    for (int a = 0; a < found.fewCount; a++) {
      int i = found.few[a];
      float closer = 1 / found.fewDistance[a] - 1 / found.farEnd[i];
      scale[a] = rowWeight[i] * (float) Math.sqrt(closer);
      total += scale[a];
    }
    float step = total / ROUGH_ROWS;
    float untilNext = step / 2;
    for (int a = 0; a < found.fewCount; a++) {
      float size = scale[a];
      if (found.fewCount <= ROUGH_ROWS || size >= step) {
        scale[a] = 1;
      } else {
        untilNext -= size;
        scale[a] = untilNext < 0 ? step / size : 0;
        untilNext += untilNext < 0 ? step : 0;
      }
    }
    return sumRows();
  }

  private double sumRows() {
    // A whole row in vectors costs about as much as a sixth of it, picked out one by one.
    boolean wholeRows = found.manyCount > 24 + nodes / 6 && found.fewCount > 2;
    double sum = 0;
    if (wholeRows) {
      Arrays.fill(gains, 0);
    }
    for (int a = 0; a < found.fewCount; a++) {
      int i = found.few[a];
      float weight = scale[a] * rowWeight[i];
      if (weight == 0) {
        continue;
      }
      if (wholeRows) {
        addRow(weight, demand[i], distance[i], found.fewDistance[a]);
        probeWork += 40 + nodes / 4;
      } else {
        sum += weight * pickedRow(demand[i], distance[i], found.fewDistance[a]);
        probeWork += 10 + 3L * found.manyCount / 2;
      }
    }
    return (wholeRows ? PathTable.total(gains) : sum) / ideal;
  }

  /** x + |x| is twice max(x, 0), and vectorises better. */
  private void addRow(float weight, float[] c, float[] row, float across) {
    float[] sums = gains;
    float[] onward = found.farEnd;
    float half = weight / 2;
    int end = found.many[found.manyCount - 1] + 1;
    for (int j = found.many[0]; j < end; j++) {
      float closer = 1 / (across + onward[j]) - 1 / row[j];
      sums[j] += half * c[j] * (closer + Math.abs(closer));
    }
  }

  private float pickedRow(float[] c, float[] row, float across) {
    int[] many = found.many;
    float[] onward = found.manyDistance;
    float sum = 0;
    for (int b = 0; b < found.manyCount; b++) {
      int j = many[b];
      float closer = 1 / (across + onward[b]) - 1 / row[j];
      sum += c[j] * (closer + Math.abs(closer));
    }
    return sum / 2;
  }

  @Override
  public long work() {
    return probeWork;
  }
}
