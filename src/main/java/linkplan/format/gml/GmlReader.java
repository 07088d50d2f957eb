package linkplan.format.gml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import linkplan.format.core.Crs;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.Numbers;
import linkplan.format.core.ReadLimits;
import linkplan.format.core.Wanted;
import linkplan.format.xml.XmlDocument;
import linkplan.format.xml.XmlElement;
import linkplan.network.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Streams the features of one type from GML 2, 3.1 or 3.2. No schema is read, so every attribute is
 * text, as in GeoServer. A reference is the id that it points to, and nested values are flattened.
 */
final class GmlReader {
  private static final Pattern MEMBER = Pattern.compile("(member|\\w+Member)s?");

  /** The leaves that stand for a whole nested property, such as an INSPIRE name or id. */
  private static final Set<String> MAIN_LEAVES = Set.of("text", "localId", "value", "name");

  private final LayerBuilder layer;
  private final GmlGeometry geometries;
  private final Map<String, Wanted.Kind> types = new LinkedHashMap<>();
  private @Nullable String type;
  private long members;
  private boolean truncated;
  private boolean linksById;

  /** With no type named, it reads the first. */
  GmlReader(@Nullable String type, LayerBuilder layer) {
    this.type = type;
    this.layer = layer;
    this.geometries = new GmlGeometry(layer);
  }

  Map<String, Wanted.Kind> types() {
    return types;
  }

  boolean hasRead(String name) {
    return name.equalsIgnoreCase(type);
  }

  Crs crs() {
    return geometries.crs();
  }

  void read(XMLStreamReader xml) throws XMLStreamException {
    String root = XmlElement.nameOf(xml);
    Map<String, String> about = XmlElement.attributesOf(xml);
    if (about.values().stream().anyMatch(value -> value.contains("safe.com/gml/fme"))) {
      geometries.followEpsgOrder();
    }
    linksById = about.values().stream().anyMatch(value -> value.contains("inspire"));
    if (!collection(xml, 0) && !root.endsWith("FeatureCollection")) {
      String fault =
          root.endsWith("ExceptionReport")
              ? "is a server's report of an error, not a layer. Open it to see why, and download the layer again"
              : "is XML, but not a GML feature collection: it begins with <%s>. Export the layer as GML or GeoJSON"
                  .formatted(root);
      throw new BadInputException(layer.origin() + " " + fault + ".");
    }
    long total =
        Numbers.plain(
                    about.getOrDefault("numberMatched", about.getOrDefault("numberOfFeatures", "")))
                instanceof Long count
            ? count
            : 0;
    if (truncated || (total > 0 ? total > members : about.containsKey("next"))) {
      layer.cutShort(members, total);
    }
  }

  private boolean collection(XMLStreamReader xml, int depth) throws XMLStreamException {
    if (depth > ReadLimits.NESTING) {
      throw new Malformed("nests more than " + ReadLimits.NESTING + " levels deep");
    }
    boolean hasMembers = false;
    while (XmlDocument.nextChild(xml)) {
      String name = XmlElement.nameOf(xml);
      if (MEMBER.matcher(name).matches()
          && !name.matches("(point|curve|lineString|surface|polygon|geometry)Members?")) {
        hasMembers = true;
        while (XmlDocument.nextChild(xml)) {
          if (XmlElement.nameOf(xml).equals("FeatureCollection")) {
            collection(xml, depth + 1);
          } else {
            feature(XmlElement.read(xml));
          }
        }
      } else {
        XmlElement other = XmlElement.read(xml);
        truncated |= name.equals("truncatedResponse");
        if (name.equals("boundedBy")) {
          geometries.assume(other);
        }
      }
    }
    return hasMembers;
  }

  private void feature(XmlElement feature) {
    members++;
    List<XmlElement> shapes = new ArrayList<>();
    findShapes(feature, shapes);
    List<XmlElement> suitable =
        shapes.stream().filter(shape -> layer.wanted().takes(kind(shape))).toList();
    List<XmlElement> best = suitable.isEmpty() ? shapes : suitable;
    if (types.size() < ReadLimits.ATTRIBUTES) {
      // Features with no geometry are a table only where one will do. Elsewhere the fault is named
      // later.
      Wanted.Kind none = layer.wanted().takesTable() ? Wanted.Kind.TABLE : Wanted.Kind.POINT;
      types.merge(
          feature.name(),
          best.isEmpty() ? none : kind(best.get(0)),
          (before, next) -> suitable.isEmpty() ? before : next);
    }
    type = type == null ? feature.name() : type;
    if (!type.equalsIgnoreCase(feature.name())) {
      return;
    }
    if (linksById) {
      layer.set(layer.column("gml_id"), feature.attributes().get("id"));
    }
    feature.children().forEach(this::property);
    if (best.size() > 1) {
      layer.warn("some features have several geometries, and the first of each was used.");
    }
    layer.add(layer.size() + 1L, best.isEmpty() ? null : geometries.read(best.get(0)));
  }

  private static Wanted.Kind kind(XmlElement shape) {
    return Wanted.Kind.ofTypeName(shape.name());
  }

  private static void findShapes(XmlElement parent, List<XmlElement> shapes) {
    for (XmlElement property : parent.children()) {
      for (XmlElement value : property.children()) {
        if (GmlGeometry.isGeometry(value)) {
          shapes.add(value);
        } else {
          findShapes(value, shapes);
        }
      }
    }
  }

  private void property(XmlElement property) {
    if (property.name().equals("boundedBy")) {
      geometries.assume(property);
    } else if (property.children().isEmpty()) {
      String value = value(property);
      layer.set(layer.column(property.name()), value.isEmpty() ? null : value);
    } else {
      Map<String, String> leaves = new LinkedHashMap<>();
      findLeaves(property, leaves);
      leaves.keySet().stream()
          .min(Comparator.comparing(leaf -> !MAIN_LEAVES.contains(leaf)))
          .ifPresent(main -> setOnce(property.name(), leaves.remove(main)));
      leaves.forEach((leaf, value) -> setOnce(property.name() + "_" + leaf, value));
    }
  }

  private void setOnce(String name, @Nullable String value) {
    if (!layer.isSet(layer.column(name))) {
      layer.set(layer.column(name), value);
    }
  }

  private static void findLeaves(XmlElement parent, Map<String, String> leaves) {
    for (XmlElement child : parent.children()) {
      if (child.children().isEmpty() && !value(child).isEmpty()) {
        leaves.putIfAbsent(child.name(), value(child));
      } else if (!GmlGeometry.isGeometry(child)) {
        findLeaves(child, leaves);
      }
    }
  }

  private static String value(XmlElement leaf) {
    String link = leaf.attributes().getOrDefault("href", "");
    return leaf.text().isEmpty() ? link.substring(link.lastIndexOf('#') + 1) : leaf.text();
  }
}
