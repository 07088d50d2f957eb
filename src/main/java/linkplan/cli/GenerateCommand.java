package linkplan.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import linkplan.format.core.Crs;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Wanted;
import linkplan.format.write.OutputCheck;
import linkplan.network.BadInputException;
import linkplan.network.KaiserHilgetag;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "generate",
    description = "Grow a random Kaiser-Hilgetag network in the unit square, as the paper does.",
    footer = {
      "%nExample:",
      "  linkplan generate --nodes 50 -o kh.geojson",
      "  linkplan plan kh.geojson --space planar --join ends --reach 1"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class GenerateCommand implements Callable<Integer> {
  private static final int MOST_NODES = 5_000;
  private static final double MOST_EDGES = 1e6;

  @Spec private CommandSpec spec;

  @Option(
      names = {"-n", "--nodes"},
      paramLabel = "N",
      description = "Nodes. Default: 50.")
  private int nodes = 50;

  @Option(names = "--seed", paramLabel = "N", description = "Picks the network. Default: 0.")
  private long seed;

  @Option(
      names = "--alpha",
      paramLabel = "N",
      description = "How fast the chance of an edge falls with its length. Default: 10.")
  private double alpha = 10;

  @Option(
      names = "--beta",
      paramLabel = "N",
      description = "The chance of an edge of no length. Default: 0.001.")
  private double beta = 0.001;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "Where the network goes, in any format that plan writes. Default: standard output.")
  private String output = "-";

  @Option(names = "--overwrite", description = "Replace an output that exists.")
  private boolean overwrite;

  @Override
  public Integer call() {
    require(nodes >= 2 && nodes <= MOST_NODES, "--nodes must be from 2 to 5000, not " + nodes);
    require(alpha >= 0 && alpha <= 50, "--alpha must be from 0 to 50, not " + alpha);
    require(beta >= 1e-4 && beta <= 1, "--beta must be from 0.0001 to 1, not " + beta);
    require(
        beta * nodes * nodes <= 2 * MOST_EDGES,
        "That could be over a million edges. Lower --beta or --nodes");
    Outputs outputs = new Outputs(Map.of(), List.of("network"), output, Map.of());
    outputs.claim(
        new OutputCheck(
            List.of(), overwrite ? OutputCheck.Existing.REPLACE : OutputCheck.Existing.KEEP));
    Map<String, Object> result =
        Map.of("network", features(KaiserHilgetag.grow(nodes, alpha, beta, seed)));
    outputs.write(result);
    PrintWriter out = spec.commandLine().getOut();
    outputs.print(result, out);
    outputs.places().forEach(out::println);
    return 0;
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new BadInputException(otherwise + ".");
    }
  }

  /** Labelled as degrees, since GeoJSON allows nothing else. */
  private static SimpleFeatureCollection features(List<KaiserHilgetag.Edge> edges) {
    LayerBuilder layer = new LayerBuilder("network", Wanted.ANY_GEOMETRY);
    GeometryFactory geometries = new GeometryFactory();
    for (KaiserHilgetag.Edge edge : edges) {
      layer.set(layer.column("from_node"), (long) edge.from());
      layer.set(layer.column("to_node"), (long) edge.to());
      Coordinate[] ends = {
        layer.vertex(edge.fromX(), edge.fromY(), Double.NaN),
        layer.vertex(edge.toX(), edge.toY(), Double.NaN)
      };
      layer.add(layer.size() + 1L, geometries.createLineString(ends));
    }
    return layer.build("network", Crs.WGS84);
  }
}
