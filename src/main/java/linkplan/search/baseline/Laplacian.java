package linkplan.search.baseline;

import java.util.Arrays;
import java.util.SplittableRandom;
import linkplan.network.Monitor;
import linkplan.network.Network;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** The pseudo-inverse of a graph's unweighted Laplacian, in O(N³), and what follows from it. */
final class Laplacian {
  private static final int MOST_ITERATIONS = 5_000;

  private final int nodes;
  private final int[] component;
  private final int[] size;
  private final DMatrixRMaj inverse;

  Laplacian(Network network) {
    nodes = network.nodeCount();
    component = network.components();
    size = new int[nodes];
    inverse = new DMatrixRMaj(nodes, nodes);
    for (int node = 0; node < nodes; node++) {
      size[component[node]]++;
      inverse.set(node, node, network.degree(node));
      for (int k = 0; k < network.degree(node); k++) {
        inverse.add(node, network.neighbour(node, k), -1);
      }
    }
    // With P the projection onto the null space, L⁺ = (L + P)⁻¹ − P.
    addProjection(1);
    if (!CommonOps_DDRM.invertSPD(inverse, inverse)) {
      throw new IllegalStateException("The Laplacian could not be inverted");
    }
    addProjection(-1);
  }

  private void addProjection(double sign) {
    for (int i = 0; i < nodes; i++) {
      for (int j = 0; j < nodes; j++) {
        inverse.add(i, j, component[i] == component[j] ? sign / size[component[i]] : 0);
      }
    }
  }

  /** The pairs of nodes that a link would newly connect. */
  double pairsJoinedBy(int a, int b) {
    return component[a] == component[b] ? 0 : (double) size[component[a]] * size[component[b]];
  }

  /** The effective resistance between two nodes of one component. */
  double resistance(int a, int b) {
    return inverse.get(a, a) + inverse.get(b, b) - 2 * inverse.get(a, b);
  }

  /** The unit eigenvector of the least eigenvalue above 0, by inverse iteration. */
  double[] fiedlerVector(Monitor monitor) {
    DMatrixRMaj vector = new DMatrixRMaj(new SplittableRandom(0).doubles(nodes, -1, 1).toArray());
    DMatrixRMaj next = new DMatrixRMaj(nodes, 1);
    for (int i = 0; i < MOST_ITERATIONS && !monitor.expired(); i++) {
      CommonOps_DDRM.mult(inverse, vector, next);
      NormOps_DDRM.normalizeF(next);
      CommonOps_DDRM.subtractEquals(vector, next);
      double change = NormOps_DDRM.normF(vector);
      System.arraycopy(next.data, 0, vector.data, 0, nodes);
      if (change < 1e-11) {
        break;
      }
    }
    return Arrays.copyOf(vector.data, nodes);
  }
}
