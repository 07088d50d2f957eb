package linkplan.search;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.network.Positions;
import linkplan.network.RandomNetworks;
import linkplan.network.Reach;
import linkplan.objective.Objective;
import linkplan.search.api.Problem;

/** The paper's problem on a zoo or Kaiser-Hilgetag file, set up without the layer package. */
public final class BenchmarkGraphs {
  private BenchmarkGraphs() {}

  public static Problem problem(Path file, Objective objective) {
    boolean planar = file.getFileName().toString().startsWith("kh-");
    Network network = network(file, planar);
    double[] radius = new double[network.nodeCount()];
    Arrays.setAll(
        radius, node -> (planar ? 1 : 2) * RandomNetworks.longestEdge(network, node) + 1e-4);
    Links links = Reach.links(network, radius, (a, b, length) -> length, Monitor.NONE).links();
    return new Problem(network, links, objective, network.totalLength() / 10, Integer.MAX_VALUE);
  }

  private static Network network(Path file, boolean planar) {
    List<double[]> ends = new ArrayList<>();
    try {
      for (JsonNode feature : new ObjectMapper().readTree(file.toFile()).get("features")) {
        for (JsonNode point : feature.get("geometry").get("coordinates")) {
          ends.add(new double[] {point.get(0).asDouble(), point.get(1).asDouble()});
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    TreeSet<double[]> points = new TreeSet<>((Comparator<double[]>) Arrays::compare);
    points.addAll(ends);
    double[] x = points.stream().mapToDouble(point -> point[0]).toArray();
    double[] y = points.stream().mapToDouble(point -> point[1]).toArray();
    if (!planar) {
      Arrays.setAll(y, i -> Math.log(Math.tan(Math.PI / 4 + Math.toRadians(y[i]) / 2)));
      stretch(x);
      stretch(y);
    }
    int[] node = ends.stream().mapToInt(end -> points.headSet(end).size()).toArray();
    int edges = node.length / 2;
    return Network.of(
        Positions.plane(x, y),
        IntStream.range(0, edges).map(e -> node[2 * e]).toArray(),
        IntStream.range(0, edges).map(e -> node[2 * e + 1]).toArray(),
        new double[edges]);
  }

  private static void stretch(double[] values) {
    double low = Arrays.stream(values).min().orElseThrow();
    double high = Arrays.stream(values).max().orElseThrow();
    Arrays.setAll(values, i -> (values[i] - low) / (high - low));
  }
}
