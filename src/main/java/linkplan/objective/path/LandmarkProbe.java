package linkplan.objective.path;

import java.util.Arrays;
import linkplan.network.PathSearch;
import linkplan.objective.model.GainModel;

/** Estimates one link's gain from {@link Landmarks} and two searches out to the horizon. */
final class LandmarkProbe implements GainModel.Probe {
  private static final int ROWS = 48;
  private static final int ROUGH_ROWS = 3;
  private static final int WORK_PER_NODE = 60;

  private final Landmarks model;
  private final PairWeights demand;
  private final Side first;
  private final Side second;
  private final PathSearch around;
  private final float[] gains;
  private final float[] pairDemand;

  /** The weight that each landmark stands for, as bits that can be masked without a branch. */
  private final int[] markWeightBits;

  private float length;
  private long work;

  LandmarkProbe(Landmarks model) {
    this.model = model;
    demand = model.demand;
    first = new Side();
    second = new Side();
    around = new PathSearch(model.graph);
    gains = new float[model.node.length];
    pairDemand = new float[model.node.length];
    markWeightBits = new int[model.node.length];
    Arrays.setAll(
        markWeightBits,
        k -> Float.floatToRawIntBits(model.standsFor[k] * (float) demand.weight[model.node[k]]));
  }

  /** What one end of the link serves: sites within the horizon, and landmarks. */
  private final class Side {
    final PathSearch search = new PathSearch(model.graph);
    final int[] sites = new int[demand.members.length];
    final int[] outerMarks = new int[model.node.length];

    /** The weight that each served landmark stands for, else 0; and that of the outer ones only. */
    final float[] weight = new float[model.node.length];

    final float[] outerWeight = new float[model.node.length];
    float[] toMarks = weight;
    int siteCount;
    int outerCount;
    int markCount;
    private int searchedFrom = -1;
    private int searchedWith;

    /** A scan meets the links of one node in a row, and searches from it once. */
    void start(int end) {
      if (end != searchedFrom || searchedWith != model.added) {
        search.run(end, model.horizon);
        searchedFrom = end;
        searchedWith = model.added;
      }
      toMarks = model.distance[end];
      work += (long) WORK_PER_NODE * search.reachedCount() + 2L * toMarks.length;
    }

    void collect(Side other) {
      siteCount = 0;
      for (int r = 0; r < search.reachedCount(); r++) {
        int i = search.reached(r);
        double across = search.distance(i) + length;
        if (demand.weight[i] > 0 && across < other.search.distance(i) * PathTable.SHORTER) {
          sites[siteCount++] = i;
        }
      }

      float horizon = (float) model.horizon;
      float[] own = toMarks;
      float[] across = other.toMarks;
      int marks = 0;
      int outer = 0;
      for (int k = 0; k < own.length; k++) {
        int served = Sides.isBelow(own[k] + length, across[k] * PathTable.SHORTER);
        int isOuter = served & ~Sides.isBelow(own[k], horizon);
        weight[k] = Float.intBitsToFloat(markWeightBits[k] & -served);
        outerWeight[k] = Float.intBitsToFloat(markWeightBits[k] & -isOuter);
        outerMarks[outer] = k;
        marks += served;
        outer += isOuter;
      }
      markCount = marks;
      outerCount = outer;
    }
  }

  @Override
  public double gain(int link) {
    return estimate(link, ROWS);
  }

  @Override
  public double roughGain(int link) {
    return estimate(link, ROUGH_ROWS);
  }

  private double estimate(int link, int rows) {
    length = (float) model.links.length(link);
    first.start(model.links.from(link));
    second.start(model.links.to(link));
    first.collect(second);
    second.collect(first);
    Side few = first.siteCount <= second.siteCount ? first : second;
    Side many = few == first ? second : first;
    Arrays.fill(gains, 0);
    if (many.markCount > 0) {
      addSites(few, many.weight, many.toMarks, rows);
    }
    if (few.outerCount > 0) {
      addSites(many, few.outerWeight, few.toMarks, rows);
      addOuterMarks(few.outerCount <= many.outerCount ? few : many, rows);
    }
    return (nearGain(few, many, rows) + PathTable.total(gains)) / model.ideal;
  }

  /**
   * The end of the stretch of sites that starts at {@code start}. Each stretch is scored by its
   * middle site, and stretches lengthen away from the link, where sites differ less.
   */
  private static int stretchEnd(int start, int count, int rows) {
    return count <= rows ? start + 1 : Math.min(count, start + 1 + 8 * start / rows);
  }

  private double stretchScale(Side side, int start, int end) {
    double total = 0;
    for (int s = start; s < end; s++) {
      total += demand.weight[side.sites[s]];
    }
    return total / demand.weight[side.sites[(start + end - 1) / 2]];
  }

  private double nearGain(Side few, Side many, int rows) {
    double sum = 0;
    for (int start = 0, end; start < few.siteCount; start = end) {
      end = stretchEnd(start, few.siteCount, rows);
      int i = few.sites[(start + end - 1) / 2];
      double across = few.search.distance(i) + length;
      if (across >= model.horizon) {
        continue;
      }
      PathSearch old = few.search.distance(i) == 0 ? few.search : around;
      if (old == around) {
        around.run(i, model.horizon);
        work += (long) WORK_PER_NODE * around.reachedCount();
      }
      double row = 0;
      for (int s = 0; s < many.siteCount; s++) {
        int j = many.sites[s];
        double through = Math.max(PathTable.TINY, across + many.search.distance(j));
        double before = Math.min(model.horizon, old.distance(j));
        if (through < before) {
          row += demand.between(i, j) * (1 / through - 1 / before);
        }
      }
      sum += row * stretchScale(few, start, end);
    }
    return sum;
  }

  private void addSites(Side side, float[] markWeight, float[] onward, int rows) {
    for (int start = 0, end; start < side.siteCount; start = end) {
      end = stretchEnd(start, side.siteCount, rows);
      int i = side.sites[(start + end - 1) / 2];
      double weight = demand.weight[i] * stretchScale(side, start, end);
      addRow(i, weight, (float) side.search.distance(i) + length, markWeight, onward);
    }
  }

  private void addOuterMarks(Side side, int rows) {
    Side other = side == first ? second : first;
    int taken = Math.min(2 * rows, side.outerCount);
    for (int t = 0; t < taken; t++) {
      int k = side.outerMarks[(2 * t + 1) * side.outerCount / (2 * taken)];
      double weight = (double) side.outerWeight[k] * side.outerCount / taken;
      addRow(model.node[k], weight, side.toMarks[k] + length, other.outerWeight, other.toMarks);
    }
  }

  /** Adds the far part of the gain between one node and the landmarks across the link. */
  private void addRow(int i, double weight, float across, float[] markWeight, float[] onward) {
    float[] c = markWeight;
    if (demand.kind == PairWeights.Kind.BY_DISTANCE) {
      c = pairDemand;
      for (int k = 0; k < c.length; k++) {
        float w = markWeight[k];
        c[k] = w == 0 ? 0 : w * (float) demand.positions.distance(i, model.node[k]);
      }
      work += 2L * c.length;
    }
    addFar(gains, (float) weight / 2, c, model.distance[i], across, onward, (float) model.horizon);
    work += 200 + c.length / 2;
  }

  private static void addFar(
      float[] gains, float half, float[] c, float[] row, float across, float[] onward, float r) {
    for (int k = 0; k < gains.length; k++) {
      // r + x + |x − r| is twice max(r, x), and vectorises better.
      float through = across + onward[k];
      float closer =
          2 / (r + through + Math.abs(through - r)) - 2 / (r + row[k] + Math.abs(row[k] - r));
      gains[k] += half * c[k] * (closer + Math.abs(closer));
    }
  }

  @Override
  public long work() {
    return work;
  }
}
