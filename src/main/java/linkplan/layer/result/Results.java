package linkplan.layer.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import linkplan.layer.candidate.Candidates;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.draft.Flaw;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.draft.Polylines;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.layer.geo.CrsTransform;
import linkplan.layer.geo.LayerCrs;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.Links;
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
import org.locationtech.jts.geom.Point;

/** Result layers, in the network's own CRS and coordinates. Numbers in them start from 1. */
public final class Results {
  /** GeoServer's GML output needs the type to have a namespace of its own. */
  private static final String NAMESPACE = "urn:linkplan";

  private final LayerCrs frame;
  private final SimpleFeatureType type;
  private final List<SimpleFeature> features = new ArrayList<>();

  private Results(Schema schema, LayerCrs frame) {
    this.frame = frame;
    CrsTransform reference = frame.reference();
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder(new FeatureTypeFactoryImpl());
    builder.setName(schema.layerName());
    builder.setNamespaceURI(NAMESPACE);
    builder.setCRS(reference == null ? null : reference.crs());
    builder.add("geom", schema.geometry().equals("line") ? LineString.class : Point.class);
    schema.attributes().forEach(builder::add);
    type = builder.buildFeatureType();
    type.getUserData().putAll(frame.labels());
  }

  /** The chosen links in build order, with the score after each. */
  public static SimpleFeatureCollection links(Candidates offer, List<Integer> chosen, Curve curve) {
    MappedNetwork mapped = offer.mapped();
    Links links = offer.links();
    Results results = new Results(Schema.LINKS, mapped.frame());
    double spent = 0;
    for (int i = 0; i < chosen.size(); i++) {
      int link = chosen.get(i);
      double score = curve.scores().get(i);
      spent += links.cost(link);
      results.add(
          results.line(offer.route(link)),
          i + 1,
          links.from(link) + 1,
          links.to(link) + 1,
          mapped.name(links.from(link)),
          mapped.name(links.to(link)),
          offer.metres(link),
          links.cost(link),
          spent,
          curve.gainOf(i),
          score);
    }
    return results.collection();
  }

  /** An empty layer of links, for a job that ended before it had a network. */
  public static SimpleFeatureCollection noLinks(Layer network, NetworkOptions reading) {
    LayerCrs frame =
        LayerCrs.of(network, reading.epsg().orElse(null), reading.space(), new Warnings());
    return new Results(Schema.LINKS, frame).collection();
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

  private Geometry line(double[] path) {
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
