package linkplan.layer.result;

import java.util.List;
import linkplan.layer.candidate.RouteAssessor;
import linkplan.layer.candidate.Zones;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.geo.GroundScale;
import linkplan.layer.geo.LayerCrs;
import linkplan.layer.topology.MappedNetwork;

/** A network and its surroundings as flat arrays in one plane, true to scale near its middle. */
public final class MapView {
  private final RouteAssessor survey;
  private final MappedNetwork mapped;
  private final double middleX;
  private final GroundScale scale;

  public MapView(RouteAssessor survey) {
    this.survey = survey;
    this.mapped = survey.mapped();
    List<Node> nodes = mapped.nodes().subList(0, mapped.firstNewNode());
    LayerCrs frame = mapped.frame();
    double first = nodes.get(nodes.size() / 2).x();
    double span = nodes.get(nodes.size() - 1).x() - nodes.get(0).x();
    boolean wraps =
        span > frame.period() / 2
            && nodes.stream()
                .allMatch(n -> Math.abs(frame.beside(n.x(), first) - first) < span / 3);
    middleX = wraps ? first : nodes.get(0).x() + span / 2;
    scale = frame.scale(middleX, nodes.stream().mapToDouble(Node::y).average().orElse(0));
  }

  public List<double[]> edges() {
    return flat(mapped.edges().stream().map(Piece::path).toList());
  }

  /** The sites of a layer of nodes, and the new places. */
  public List<double[]> stations() {
    return mapped.nodes().stream()
        .skip(mapped.reading().nodes().isEmpty() ? mapped.firstNewNode() : 0)
        .filter(node -> node.weight() > 0 || !node.stationRows().isEmpty())
        .map(this::point)
        .toList();
  }

  public List<double[]> barrierLines() {
    return flat(survey.barriers().map(Zones::lines).orElse(List.of()));
  }

  /** Each is its outer ring, then its holes. */
  public List<List<double[]>> barrierAreas() {
    return survey.barriers().map(Zones::polygons).orElse(List.of()).stream()
        .map(this::flat)
        .toList();
  }

  public List<List<double[]>> costAreas() {
    return survey.costAreas().map(Zones::polygons).orElse(List.of()).stream()
        .map(this::flat)
        .toList();
  }

  public double[] point(Node node) {
    return flat(new double[] {node.x(), node.y()});
  }

  /** 1, or 0 for a plain drawing, whose unit is not known. */
  public double metresPerUnit() {
    return mapped.frame().reference() == null ? 0 : 1;
  }

  public List<double[]> flat(List<double[]> paths) {
    return paths.stream().map(this::flat).toList();
  }

  private double[] flat(double[] path) {
    double[] result = new double[path.length];
    double x = middleX;
    for (int i = 0; i < path.length; i += 2) {
      x = mapped.frame().beside(path[i], x);
      result[i] = x * scale.x();
      result[i + 1] = path[i + 1] * scale.y();
    }
    return result;
  }
}
