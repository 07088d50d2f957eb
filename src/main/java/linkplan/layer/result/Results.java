package linkplan.layer.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.draft.Flaw;
import linkplan.layer.draft.Polylines;
import linkplan.layer.geo.CrsTransform;
import linkplan.layer.geo.LayerCrs;
import linkplan.layer.project.Project;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.objective.model.Curve;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.feature.type.FeatureTypeFactoryImpl;
import org.geotools.filter.identity.FeatureIdImpl;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.Point;

/** Result layers, in the network's own CRS and coordinates. Numbers in them start from 1. */
public final class Results {
  /** GeoServer's GML output needs the type to have a namespace of its own. */
  private static final String NAMESPACE = "urn:linkplan";

  private final LayerCrs frame;
  private final SimpleFeatureType type;
  private final List<SimpleFeature> features = new ArrayList<>();

  private Results(Schema schema, LayerCrs frame) {
    this(schema, frame, schema.geometry().equals("line") ? LineString.class : Point.class);
  }

  private Results(Schema schema, LayerCrs frame, Class<? extends Geometry> shape) {
    this.frame = frame;
    CrsTransform reference = frame.reference();
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder(new FeatureTypeFactoryImpl());
    builder.setName(schema.layerName());
    builder.setNamespaceURI(NAMESPACE);
    builder.setCRS(reference == null ? null : reference.crs());
    builder.add("geom", shape);
    schema.attributes().forEach(builder::add);
    type = builder.buildFeatureType();
    type.getUserData().putAll(frame.labels());
  }

  /** The trips that a project carries, and the hours that it saves. */
  public record Use(double trips, double hours) {}

  /** The trips on a line, before and after. Its role is edge, upgrade, link or corridor. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Flow(double[] path, String role, double before, double after) {}

  /** What a place suffers, before and after. */
  public record Benefit(Node node, double weight, double before, double after) {}

  /**
   * The projects in build order, with the score after each. If one has several lines, all are
   * multi-lines.
   */
  public static SimpleFeatureCollection links(
      MappedNetwork mapped, List<Project> projects, Curve curve, IntFunction<Optional<Use>> uses) {
    List<List<double[]>> routes = projects.stream().map(Project::route).toList();
    boolean several = routes.stream().anyMatch(route -> route.size() > 1);
    Results results =
        new Results(
            Schema.LINKS, mapped.frame(), several ? MultiLineString.class : LineString.class);
    double spent = 0;
    for (int i = 0; i < projects.size(); i++) {
      Project project = projects.get(i);
      LineString[] lines = routes.get(i).stream().map(results::line).toArray(LineString[]::new);
      Optional<Use> use = uses.apply(i);
      spent += project.cost();
      results.add(
          several ? Polylines.GEOMETRIES.createMultiLineString(lines) : lines[0],
          i + 1,
          project.from() + 1,
          project.to() + 1,
          mapped.name(project.from()),
          mapped.name(project.to()),
          project.metres(),
          project.cost(),
          spent,
          curve.gainOf(i),
          curve.scores().get(i),
          project.action().label(),
          project.via(),
          use.map(Use::trips).orElse(null),
          use.map(Use::hours).orElse(null));
    }
    return results.collection();
  }

  /** An empty layer of links, for a job that ended before it had a network. */
  public static SimpleFeatureCollection noLinks(LayerCrs frame) {
    return new Results(Schema.LINKS, frame).collection();
  }

  public static SimpleFeatureCollection flows(LayerCrs frame, List<Flow> flows) {
    Results results = new Results(Schema.FLOWS, frame);
    flows.forEach(
        flow -> results.add(results.line(flow.path()), flow.role(), flow.before(), flow.after()));
    return results.collection();
  }

  public static SimpleFeatureCollection benefits(LayerCrs frame, List<Benefit> places) {
    Results results = new Results(Schema.BENEFITS, frame);
    places.forEach(
        place ->
            results.add(
                results.point(place.node().x(), place.node().y()),
                place.node().name(),
                place.weight(),
                place.before(),
                place.after()));
    return results.collection();
  }

  public static SimpleFeatureCollection edges(MappedNetwork mapped, Monitor monitor) {
    Results results = new Results(Schema.EDGES, mapped.frame());
    for (int e = 0; e < mapped.edges().size(); e++) {
      monitor.check();
      Piece edge = mapped.edges().get(e);
      results.add(
          results.line(edge.path()),
          e + 1,
          edge.from() + 1,
          edge.to() + 1,
          mapped.name(edge.from()),
          mapped.name(edge.to()),
          mapped.edgeMetres(e),
          mapped.component(edge.from()) + 1);
    }
    return results.collection();
  }

  public static SimpleFeatureCollection nodes(MappedNetwork mapped, Monitor monitor) {
    Results results = new Results(Schema.NODES, mapped.frame());
    Network network = mapped.network();
    for (int n = 0; n < network.nodeCount(); n++) {
      monitor.check();
      Node node = mapped.nodes().get(n);
      results.add(
          results.point(node.x(), node.y()),
          n + 1,
          mapped.name(n),
          node.isSite() ? "site" : "junction",
          network.degree(n),
          mapped.component(n) + 1,
          network.weight(n));
    }
    return results.collection();
  }

  public static SimpleFeatureCollection problems(MappedNetwork mapped, List<Flaw> problems) {
    Results results = new Results(Schema.PROBLEMS, mapped.frame());
    for (Flaw problem : problems) {
      results.add(
          results.point(problem.x(), problem.y()),
          problem.kind().label(),
          problem.detail(),
          problem.metres());
    }
    return results.collection();
  }

  private LineString line(double[] path) {
    return Polylines.toLine(frame.ordered(path));
  }

  private Geometry point(double x, double y) {
    double[] xy = frame.ordered(new double[] {x, y});
    return Polylines.GEOMETRIES.createPoint(new Coordinate(xy[0], xy[1]));
  }

  private void add(@Nullable Object... values) {
    FeatureIdImpl id = new FeatureIdImpl(type.getTypeName() + "." + (features.size() + 1));
    features.add(new SimpleFeatureImpl(Arrays.asList(values), type, id));
  }

  private SimpleFeatureCollection collection() {
    return new ListFeatureCollection(type, features);
  }
}
