package linkplan.format.foreign;

import java.io.IOException;
import java.util.List;
import linkplan.format.core.Content;
import linkplan.format.core.FileFormat;
import linkplan.format.core.ReadOptions;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;

/** Formats that linkplan can name but not read. Reading one says how to convert it. */
public enum ForeignFormat implements FileFormat {
  GEODATABASE("an Esri file geodatabase", "gdb", "(?!)", ".*\\.gdbtable"),
  OSM(
      "OpenStreetMap data",
      "osm|pbf",
      "(?s)\\s*(<\\?xml[^>]*>\\s*)?(<!--.*?-->\\s*)?<osm\\b|.{6}OSMHeader",
      "(?!)"),
  DXF("a DXF drawing", "dxf", "\\s*(999\\s+[^\\n]*\\n\\s*){0,9}0\\s+SECTION\\s", "(?!)"),
  MAPINFO("a MapInfo table", "tab|mif", "(?i)!table\\s|version \\d+\\s+charset", "(?!)"),
  GPX("a GPX file", "gpx", "\\s*(<\\?xml[^>]*>\\s*)?<gpx\\b", "(?!)"),
  TOPOJSON("TopoJSON", "topojson", "\\s*\\{\\s*\"type\"\\s*:\\s*\"Topology\"", "(?!)"),
  MICROSTATION("a MicroStation drawing", "dgn", "[\\x08\\xC8]\\x09\\xFE\\x02", "(?!)"),
  PARQUET("GeoParquet", "parquet|geoparquet", "PAR1\\x15", "(?!)"),
  OLD_WORKBOOK(
      "an old or encrypted Excel workbook",
      "xls|xlsb",
      "\u00D0\u00CF\u0011\u00E0",
      "xl/workbook\\.bin"),
  OPEN_WORKBOOK(
      "an OpenDocument spreadsheet",
      "ods",
      "(?s)PK.{28}mimetype.{0,40}opendocument\\.spreadsheet",
      "(?!)"),
  DWG("a DWG drawing", "dwg", "AC10\\d\\d\0", "(?!)");

  final String title;

  private final String extensions;
  private final String signature;
  private final String entry;

  ForeignFormat(String title, String extensions, String signature, String entry) {
    this.title = title;
    this.extensions = extensions;
    this.signature = signature;
    this.entry = entry;
  }

  /** For the others, the program that made the file is the way. */
  boolean isConvertible() {
    return this != OLD_WORKBOOK && this != OPEN_WORKBOOK && this != DWG;
  }

  @Override
  public Marks marks() {
    return new Marks(
        extensions,
        signature,
        this == MAPINFO ? List.of("dat", "map", "id", "ind", "mid") : List.of());
  }

  @Override
  public boolean recognises(Content content) throws IOException {
    return FileFormat.super.recognises(content) || content.holds(entry);
  }

  @Override
  public SimpleFeatureCollection read(Content content, ReadOptions options) {
    String file = content.name().matches("\\w[\\w.-]*\\.\\w+") ? content.name() : "FILE";
    String advice =
        isConvertible()
            ? "Convert it with GDAL: ogr2ogr layer.gpkg " + file + (this == OSM ? " lines" : "")
            : this == DWG ? "Save it as DXF." : "Save it as .xlsx, with no password, or as CSV.";
    throw new BadInputException(
        "%s is %s, which linkplan does not read itself. %s"
            .formatted(content.name(), title, advice));
  }
}
