package linkplan.network;

import java.util.Arrays;

/** A network and the links added to it so far, for {@link PathSearch}. One writer, many readers. */
public final class GrowingNetwork {
  static final int END = -1;

  final Network network;

  /** Each added link is two arcs, 2k and 2k + 1, chained from the node that they leave. */
  final int[] firstArc;

  int[] nextArc = new int[16];
  int[] arcNode = new int[16];
  double[] arcLength = new double[16];
  private int arcs;

  public GrowingNetwork(Network network) {
    this.network = network;
    firstArc = new int[network.nodeCount()];
    Arrays.fill(firstArc, END);
  }

  public void add(int a, int b, double length) {
    if (arcs == arcNode.length) {
      nextArc = Arrays.copyOf(nextArc, 2 * arcs);
      arcNode = Arrays.copyOf(arcNode, 2 * arcs);
      arcLength = Arrays.copyOf(arcLength, 2 * arcs);
    }
    addArc(a, b, length);
    addArc(b, a, length);
  }

  private void addArc(int from, int to, double length) {
    nextArc[arcs] = firstArc[from];
    arcNode[arcs] = to;
    arcLength[arcs] = length;
    firstArc[from] = arcs++;
  }
}
