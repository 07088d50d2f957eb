package linkplan.objective.path;

import linkplan.network.Links;

/** The nodes that a link brings closer to its far end, on its less and its more crowded side. */
final class Sides {
  private final Links links;
  private final float[][] distance;

  int[] few;
  int[] many;
  int fewCount;
  int manyCount;

  /** From each of the few to the link's far end, across the link. */
  final float[] fewDistance;

  /** From that far end to each of the many, and to every node. */
  final float[] manyDistance;

  float[] farEnd;

  /** Reads a {@link PathTable}'s distances as they stand at each call. */
  Sides(Links links, float[][] distance) {
    this.links = links;
    this.distance = distance;
    few = new int[distance.length + 1];
    many = new int[distance.length + 1];
    fewDistance = new float[distance.length];
    manyDistance = new float[distance.length];
    farEnd = manyDistance;
  }

  /** 1 or 0, with no branch to mispredict: positive floats sort as their bits do. */
  static int isBelow(float one, float other) {
    return (Float.floatToRawIntBits(one) - Float.floatToRawIntBits(other)) >>> 31;
  }

  /** Returns false when the link shortens nothing. */
  boolean find(int link) {
    float length = Math.max(PathTable.TINY, (float) links.length(link));
    float[] u = distance[links.from(link)];
    float[] v = distance[links.to(link)];
    if (length >= u[links.to(link)] * PathTable.SHORTER) {
      return false;
    }
    int[] nearU = few;
    int[] nearV = many;
    int countU = 0;
    int countV = 0;
    for (int node = 0; node < u.length; node++) {
      nearU[countU] = node;
      nearV[countV] = node;
      countU += isBelow(u[node] + length, v[node] * PathTable.SHORTER);
      countV += isBelow(v[node] + length, u[node] * PathTable.SHORTER);
    }
    boolean fewAtU = countU <= countV;
    few = fewAtU ? nearU : nearV;
    many = fewAtU ? nearV : nearU;
    fewCount = Math.min(countU, countV);
    manyCount = Math.max(countU, countV);
    farEnd = fewAtU ? v : u;
    float[] nearEnd = fewAtU ? u : v;
    for (int a = 0; a < fewCount; a++) {
      fewDistance[a] = nearEnd[few[a]] + length;
    }
    for (int b = 0; b < manyCount; b++) {
      manyDistance[b] = farEnd[many[b]];
    }
    return true;
  }
}
