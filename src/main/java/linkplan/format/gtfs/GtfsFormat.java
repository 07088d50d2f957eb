package linkplan.format.gtfs;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import linkplan.format.core.Archive;
import linkplan.format.core.Content;
import linkplan.format.core.Crs;
import linkplan.format.core.FileFormat;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Names;
import linkplan.format.core.ReadOptions;
import linkplan.format.core.Wanted;
import linkplan.format.geometry.Shapes;
import linkplan.layer.feature.BroughtNodes;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * A GTFS feed, zipped or in a folder, as two layers: the stretches of its routes, and its stops.
 */
public final class GtfsFormat implements FileFormat {
  static final String FROM = "from_stop";
  static final String TO = "to_stop";
  private static final String STOP_ID = "stop_id";
  private static final String ROUTES = "routes";
  private static final String STOPS = "stops";

  @Override
  public Marks marks() {
    return new Marks("gtfs", "(?!)", List.of());
  }

  @Override
  public boolean recognises(Content content) throws IOException {
    return content.holds("(.*/)?(stop_times|trips)\\.txt")
        && content.holds("(.*/)?(stops|routes)\\.txt");
  }

  @Override
  public SimpleFeatureCollection read(Content content, ReadOptions options) throws IOException {
    String usual = options.wanted().takes(Wanted.Kind.LINE) ? ROUTES : STOPS;
    String chosen =
        Names.chooseLayer(
            content.name(),
            List.of(ROUTES, STOPS),
            options.layer() == null ? usual : options.layer());
    LayerBuilder lines = new LayerBuilder(content.name(), Wanted.ANY_GEOMETRY);
    Feed feed =
        Archive.read(content, options.maxUnzippedBytes(), files -> new Feed(files, options, lines));
    BitSet served = new Hops(feed, lines).addTo(lines);
    if (served.isEmpty()) {
      throw new BadInputException(
          content.name()
              + " is a GTFS feed in which no trip calls at two stops. Check that the ids in its stop_times.txt are those of trips.txt and stops.txt.");
    }
    LayerBuilder points = lines.emptied();
    served.stream()
        .mapToObj(feed.stations::get)
        .forEach(
            station -> {
              points.set(points.column(STOP_ID), station.id());
              points.set(points.column("name"), station.name());
              points.add(points.size() + 1L, Shapes.FACTORY.createPoint(station.place()));
            });
    SimpleFeatureCollection stops = points.build(STOPS, Crs.WGS84);
    if (chosen.equals(STOPS)) {
      return stops;
    }
    SimpleFeatureCollection routes = lines.build(Names.stem(content.name()), Crs.WGS84);
    routes
        .getSchema()
        .getUserData()
        .put(BroughtNodes.class, new BroughtNodes(stops, STOP_ID, FROM, TO));
    return routes;
  }
}
