package linkplan.format.gml;

import java.time.Instant;
import java.util.List;
import java.util.StringJoiner;
import linkplan.format.core.Crs;
import linkplan.format.core.Table;
import linkplan.format.xml.XmlWriter;
import org.geotools.api.feature.Property;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.Point;

/**
 * Writes a result layer of points or lines as a WFS feature collection, with every digit kept.
 *
 * <p>GML 2 and 3.1 are east first, under the srsName that GeoServer uses for that. GML 3.2 names
 * the CRS by URN, and so follows its axis order. GML can name only a CRS that has an EPSG code.
 */
public enum GmlWriter {
  GML_2("http://www.opengis.net/wfs", "http://www.opengis.net/gml"),
  GML_3_1("http://www.opengis.net/wfs", "http://www.opengis.net/gml"),
  GML_3_2("http://www.opengis.net/wfs/2.0", "http://www.opengis.net/gml/3.2");

  private final String wfs;
  private final String gml;

  GmlWriter(String wfs, String gml) {
    this.wfs = wfs;
    this.gml = gml;
  }

  public byte[] write(SimpleFeatureCollection layer) {
    List<SimpleFeature> features = DataUtilities.list(layer);
    Integer epsg = Crs.of(layer.getSchema()).epsg();
    return new Document(this, epsg == null ? 0 : epsg)
        .write(layer.getSchema().getTypeName(), features);
  }

  private static final class Document {
    private final XmlWriter xml = new XmlWriter();
    private final GmlWriter version;
    private final int epsg;
    private final boolean northFirst;

    Document(GmlWriter version, int epsg) {
      this.version = version;
      this.epsg = epsg;
      this.northFirst = version == GML_3_2 && epsg != 0 && Crs.northFirst(epsg);
    }

    byte[] write(String layerName, List<SimpleFeature> features) {
      xml.start("wfs:FeatureCollection", "xmlns:wfs", version.wfs, "xmlns:gml", version.gml);
      xml.attribute("xmlns:feature", "urn:linkplan");
      if (version == GML_3_2) {
        String count = String.valueOf(features.size());
        xml.attribute("timeStamp", Instant.now().toString());
        xml.attribute("numberMatched", count).attribute("numberReturned", count);
      }
      bounds(features);
      String type = xmlName(layerName);
      for (int i = 0; i < features.size(); i++) {
        String id = type + "." + (i + 1);
        xml.text("\n").start(version == GML_3_2 ? "wfs:member" : "gml:featureMember");
        xml.start("feature:" + type, version == GML_2 ? "fid" : "gml:id", id);
        features.get(i).getProperties().forEach(property -> property(property, id));
        xml.end().end();
      }
      return xml.document();
    }

    private void bounds(List<SimpleFeature> features) {
      Envelope box = new Envelope();
      for (SimpleFeature feature : features) {
        if (feature.getDefaultGeometry() instanceof Geometry geometry) {
          box.expandToInclude(geometry.getEnvelopeInternal());
        }
      }
      if (box.isNull()) {
        if (version == GML_2) {
          xml.start("gml:boundedBy").leaf("gml:null", "inapplicable").end();
        }
        return;
      }
      Coordinate lower = new Coordinate(box.getMinX(), box.getMinY());
      Coordinate upper = new Coordinate(box.getMaxX(), box.getMaxY());
      xml.start(version == GML_3_2 ? "wfs:boundedBy" : "gml:boundedBy");
      if (version == GML_2) {
        startInCrs("gml:Box").leaf("gml:coordinates", positions(lower, upper));
      } else {
        startInCrs("gml:Envelope").leaf("gml:lowerCorner", positions(lower));
        xml.leaf("gml:upperCorner", positions(upper));
      }
      xml.end().end();
    }

    private void property(Property property, String id) {
      Object value = property.getValue();
      if (value == null || (value instanceof Geometry shape && shape.isEmpty())) {
        return;
      }
      xml.start("feature:" + xmlName(property.getName().getLocalPart()));
      if (value instanceof Geometry geometry) {
        geometry(geometry, id + ".g");
      } else {
        xml.text(value.toString());
      }
      xml.end();
    }

    private void geometry(Geometry geometry, String id) {
      if (geometry instanceof Point) {
        startGeometry("gml:Point", id);
        xml.leaf(
            version == GML_2 ? "gml:coordinates" : "gml:pos", positions(geometry.getCoordinates()));
      } else if (geometry instanceof LineString) {
        startGeometry("gml:LineString", id);
        xml.leaf(
            version == GML_2 ? "gml:coordinates" : "gml:posList",
            positions(geometry.getCoordinates()));
      } else if (geometry instanceof MultiLineString) {
        startGeometry(version == GML_2 ? "gml:MultiLineString" : "gml:MultiCurve", id);
        for (int i = 0; i < geometry.getNumGeometries(); i++) {
          xml.start(version == GML_2 ? "gml:lineStringMember" : "gml:curveMember");
          geometry(geometry.getGeometryN(i), id + "." + i);
          xml.end();
        }
      } else {
        throw new IllegalArgumentException("No result holds a " + geometry.getGeometryType());
      }
      xml.end();
    }

    private void startGeometry(String element, String id) {
      startInCrs(element);
      if (version == GML_3_2) {
        xml.attribute("gml:id", id);
      }
    }

    private XmlWriter startInCrs(String element) {
      xml.start(element);
      if (epsg != 0) {
        String prefix =
            version == GML_3_2
                ? "urn:ogc:def:crs:EPSG::"
                : "http://www.opengis.net/gml/srs/epsg.xml#";
        xml.attribute("srsName", prefix + epsg);
      }
      return xml;
    }

    private String positions(Coordinate... points) {
      StringJoiner all = new StringJoiner(" ");
      String between = version == GML_2 ? "," : " ";
      for (Coordinate point : points) {
        String east = Table.digits(point.x);
        String north = Table.digits(point.y);
        all.add(northFirst ? north + between + east : east + between + north);
      }
      return all.toString();
    }

    private static String xmlName(String name) {
      return name.replaceAll("[^A-Za-z0-9_]", "_").replaceFirst("^(?![A-Za-z_])", "_");
    }
  }
}
