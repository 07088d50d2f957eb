package linkplan.format.kml;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.Names;
import linkplan.format.core.Numbers;
import linkplan.format.core.ReadLimits;
import linkplan.format.core.Wanted;
import linkplan.format.geometry.Shapes;
import linkplan.format.xml.XmlDocument;
import linkplan.format.xml.XmlElement;
import linkplan.network.BadInputException;
import linkplan.process.HeapBudget;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Streams the placemarks of all folders, or of one, and keeps those of the wanted kind: a hand-made
 * map mixes its lines with pins. A feature's number is its placemark's.
 */
final class KmlReader {
  private static final Pattern AROUND_COMMA = Pattern.compile("(?<!\\s)\\s*+,\\s*+");

  /** ArcGIS writes a feature's attributes as a table in its description. */
  private static final Pattern TABLE_ROW =
      Pattern.compile(
          "(?i)<t[dh][^<>]*+>([^<>]{1,80}+)</t[dh]>\\s*+<td[^<>]*+>([^<>]*+)</td>\\s*+</tr>");

  private final LayerBuilder layer;
  private final @Nullable String chosen;
  private final Set<String> folders = new LinkedHashSet<>();
  private long placemarks;
  private long otherKinds;
  private boolean linksElsewhere;

  KmlReader(LayerBuilder layer, @Nullable String folder) {
    this.layer = layer;
    this.chosen = folder;
  }

  void read(XMLStreamReader xml) throws XMLStreamException {
    container(xml, List.of(), 0);
  }

  private void container(XMLStreamReader xml, List<String> outer, int depth)
      throws XMLStreamException {
    if (depth > ReadLimits.NESTING) {
      throw new Malformed("nests more than " + ReadLimits.NESTING + " levels deep");
    }
    List<String> path = new ArrayList<>(outer);
    while (XmlDocument.nextChild(xml)) {
      if (XmlElement.nameOf(xml).matches("Document|Folder")) {
        container(xml, path, depth + 1);
        continue;
      }
      XmlElement child = XmlElement.read(xml);
      linksElsewhere |= child.name().equals("NetworkLink");
      if (child.name().equals("name") && path.size() == outer.size()) {
        path.add(child.text());
        layer.charge(HeapBudget.VALUE_BYTES + child.text().length());
        folders.add(child.text());
      } else if (child.name().equals("Placemark")) {
        placemarks++;
        try {
          if (chosen == null || path.stream().anyMatch(chosen::equalsIgnoreCase)) {
            placemark(child, path);
          }
        } catch (Malformed e) {
          throw layer.fault("Placemark " + placemarks, e);
        }
      }
    }
  }

  void checkFound() {
    if (chosen != null && !folders.isEmpty()) {
      Names.chooseLayer(layer.origin(), List.copyOf(folders), chosen);
    }
    String links =
        "it links to other files, which are not fetched. In Google Earth or My Maps, save it with its data inside.";
    if (layer.size() == 0 && linksElsewhere) {
      throw new BadInputException(layer.origin() + " holds no placemarks that will do: " + links);
    }
    String kinds =
        layer.wanted().kinds().stream()
            .map(kind -> kind.name().toLowerCase(Locale.ROOT))
            .collect(Collectors.joining(" or "));
    if (layer.size() == 0 && otherKinds > 0) {
      throw new BadInputException(
          "None of the %d placemarks of %s is a %s. Choose another file or folder."
              .formatted(otherKinds, layer.origin(), kinds));
    }
    if (linksElsewhere) {
      layer.caution(links);
    }
    if (otherKinds > 0) {
      layer.warn(
          "only the placemarks with a %s were read, and %d others passed over."
              .formatted(kinds, otherKinds));
    }
  }

  private void placemark(XmlElement placemark, List<String> path) {
    List<Geometry> all = new ArrayList<>();
    placemark.children().forEach(child -> addShapes(child, all));
    List<Geometry> shapes =
        all.stream().filter(shape -> layer.wanted().takes(Wanted.Kind.of(shape))).toList();
    if (shapes.isEmpty() && !all.isEmpty()) {
      otherKinds++;
      return;
    }
    set("name", placemark.childText("name"));
    placemark.children().stream()
        .filter(child -> child.name().equals("ExtendedData"))
        .forEach(this::data);
    String description = placemark.childText("description");
    Matcher row = TABLE_ROW.matcher(description);
    boolean table = false;
    while (row.find()) {
      table = true;
      set(unescaped(row.group(1)), unescaped(row.group(2)).replace("<Null>", ""));
    }
    set("description", table ? "" : description);
    set("folder", path.isEmpty() ? "" : path.get(path.size() - 1));
    layer.add(
        placemarks,
        shapes.isEmpty() ? null : shapes.size() == 1 ? shapes.get(0) : Shapes.collection(shapes));
  }

  private static String unescaped(String html) {
    return html.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&").strip();
  }

  private void data(XmlElement parent) {
    for (XmlElement child : parent.children()) {
      String name = child.attributes().getOrDefault("name", "");
      switch (child.name()) {
        case "Data" -> set(name, child.childText("value"));
        case "SimpleData" -> set(name, child.text());
        default -> data(child);
      }
    }
  }

  private void set(String name, String value) {
    if (!name.isEmpty() && !value.isEmpty() && !layer.isSet(layer.column(name))) {
      layer.set(layer.column(name), value);
    }
  }

  private void addShapes(XmlElement element, List<Geometry> shapes) {
    switch (element.name()) {
      case "Point" ->
          points(element).stream()
              .findFirst()
              .ifPresent(point -> shapes.add(Shapes.FACTORY.createPoint(point)));
      case "LineString", "LinearRing", "Track" -> shapes.add(Shapes.line(points(element)));
      case "Polygon" -> {
        List<Geometry> rings = new ArrayList<>();
        for (String side : List.of("outerBoundaryIs", "innerBoundaryIs")) {
          element.children().stream()
              .filter(child -> child.name().equals(side))
              .flatMap(boundary -> boundary.children().stream())
              .forEach(ring -> addShapes(ring, rings));
        }
        shapes.add(Shapes.polygon(rings));
      }
      case "MultiGeometry", "MultiTrack" ->
          element.children().forEach(part -> addShapes(part, shapes));
      default -> {}
    }
  }

  /** Google Earth ignores a height unless the geometry says how it is measured. */
  private List<Coordinate> points(XmlElement shape) {
    layer.countParts(1);
    boolean heights = shape.childText("altitudeMode").matches("absolute|relativeTo.*");
    List<Coordinate> points = new ArrayList<>();
    for (XmlElement child : shape.children()) {
      String text =
          child.name().equals("coord")
              ? child.text().replaceAll("\\s+", ",")
              : child.name().equals("coordinates")
                  ? AROUND_COMMA.matcher(child.text()).replaceAll(",")
                  : "";
      for (StringTokenizer tuples = new StringTokenizer(text); tuples.hasMoreTokens(); ) {
        String tuple = tuples.nextToken();
        String[] numbers = tuple.split(",", 4);
        if (numbers.length < 2 || numbers.length > 3) {
          throw new Malformed(
              "has the position %s, which is not longitude,latitude or longitude,latitude,height"
                  .formatted(Names.quoted(tuple)));
        }
        points.add(
            layer.vertex(
                Numbers.ordinate(numbers[0]),
                Numbers.ordinate(numbers[1]),
                heights && numbers.length > 2 ? Numbers.ordinate(numbers[2]) : Double.NaN));
      }
    }
    return points;
  }
}
