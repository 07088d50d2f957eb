package linkplan.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import linkplan.format.xml.XmlWriter;

/** How agreement is drawn, in the report, in QGIS and in GeoServer. The weakest is drawn first. */
enum ShareClass {
  FEW(0, "Under 25% of scenarios", "#f2b95f", 1.5),
  SOME(0.25, "25% to under 50%", "#ee8438", 2.5),
  MANY(0.5, "50% to under 75%", "#d9442a", 3.5),
  MOST(0.75, "75% or more", "#a50f35", 4.5),
  ALL(1, "Every scenario", "#49006a", 6);

  private static final String SHARE = "share";

  final double least;
  final String label;
  final String colour;
  final double pixels;

  ShareClass(double least, String label, String colour, double pixels) {
    this.least = least;
    this.label = label;
    this.colour = colour;
    this.pixels = pixels;
  }

  static ShareClass of(double share) {
    ShareClass found = FEW;
    for (ShareClass next : values()) {
      found = share >= next.least ? next : found;
    }
    return found;
  }

  /** The share at which the next class begins. */
  private double below() {
    double below = 2;
    for (ShareClass other : values()) {
      below = other.least > least ? Math.min(below, other.least) : below;
    }
    return below;
  }

  static String qgisStyle() {
    XmlWriter xml =
        new XmlWriter().start("qgis", "version", "3.22", "styleCategories", "Symbology");
    xml.start("renderer-v2", "type", "RuleRenderer", "enableorderby", "1")
        .start("rules", "key", SHARE);
    for (ShareClass each : values()) {
      String filter = SHARE + " >= " + each.least + " AND " + SHARE + " < " + each.below();
      xml.start(
              "rule",
              "key",
              each.name(),
              "symbol",
              each.name(),
              "label",
              each.label,
              "filter",
              filter)
          .end();
    }
    xml.end().start("symbols");
    for (ShareClass each : values()) {
      xml.start("symbol", "type", "line", "name", each.name());
      xml.start("layer", "class", "SimpleLine").start("Option", "type", "Map");
      option(xml, "line_color", each.colour);
      option(xml, "line_width", String.valueOf(each.pixels));
      option(xml, "line_width_unit", "Pixel");
      option(xml, "capstyle", "round");
      xml.end().end().end();
    }
    xml.end().start("orderby").start("orderByClause", "asc", "1").text(SHARE);
    return new String(xml.document(), UTF_8);
  }

  private static void option(XmlWriter xml, String name, String value) {
    xml.start("Option", "type", "QString", "name", name, "value", value).end();
  }

  static String sld() {
    XmlWriter xml = new XmlWriter().start("StyledLayerDescriptor", "version", "1.0.0");
    xml.attribute("xmlns", "http://www.opengis.net/sld")
        .attribute("xmlns:ogc", "http://www.opengis.net/ogc");
    xml.start("NamedLayer").leaf("Name", "consensus");
    xml.start("UserStyle").leaf("Title", "Links by the share of scenarios that chose them");
    for (ShareClass each : values()) {
      xml.start("FeatureTypeStyle")
          .start("Rule")
          .leaf("Title", each.label)
          .start("ogc:Filter")
          .start("ogc:And");
      compare(xml, "ogc:PropertyIsGreaterThanOrEqualTo", each.least);
      compare(xml, "ogc:PropertyIsLessThan", each.below());
      xml.end().end().start("LineSymbolizer").start("Stroke");
      xml.start("CssParameter", "name", "stroke").text(each.colour).end();
      xml.start("CssParameter", "name", "stroke-width").text(String.valueOf(each.pixels)).end();
      xml.start("CssParameter", "name", "stroke-linecap").text("round").end();
      xml.end().end().end().end();
    }
    return new String(xml.document(), UTF_8);
  }

  private static void compare(XmlWriter xml, String comparison, double share) {
    xml.start(comparison)
        .leaf("ogc:PropertyName", SHARE)
        .leaf("ogc:Literal", String.valueOf(share))
        .end();
  }
}
