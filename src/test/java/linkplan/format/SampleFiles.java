package linkplan.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The same straight road in each format that linkplan only reads, in any number of pieces. */
public final class SampleFiles {
  private SampleFiles() {}

  private static String each(int count, String between, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(between));
  }

  /** The longitude of a piece's start. */
  public static double lon(int piece) {
    return (100_000 + piece) / 10_000.0;
  }

  public static byte[] csv(int pieces) {
    return ("name,WKT\n"
            + each(
                pieces,
                "\n",
                i -> "Road %s,\"LINESTRING (%s 50, %s 50)\"".formatted(i, lon(i), lon(i + 1))))
        .getBytes(UTF_8);
  }

  public static byte[] kml(int pieces) {
    String placemark =
        "<Placemark><name>Road %s</name><ExtendedData><Data name='lanes'><value>2</value></Data></ExtendedData><LineString><coordinates>%s,50,0 %s,50,0</coordinates></LineString></Placemark>";
    return ("<kml><Document><Folder><name>Roads</name>"
            + each(pieces, "\n", i -> placemark.formatted(i, lon(i), lon(i + 1)))
            + "</Folder></Document></kml>")
        .getBytes(UTF_8);
  }

  public static byte[] esriJson(int pieces) {
    String feature =
        "{\"attributes\":{\"name\":\"Road %s\"},\"geometry\":{\"paths\":[[[%s,50],[%s,50]]]}}";
    return ("{\"geometryType\":\"esriGeometryPolyline\",\"spatialReference\":{\"wkid\":4326},\"features\":["
            + each(pieces, ",\n", i -> feature.formatted(i, lon(i), lon(i + 1)))
            + "]}")
        .getBytes(UTF_8);
  }

  public static Map<String, byte[]> feed(int pieces) {
    return files(
        "routes.txt",
        "route_id,route_short_name,route_type\nR,U1,1\n",
        "trips.txt",
        "route_id,trip_id,shape_id\nR,T,S\n",
        "stops.txt",
        "stop_id,stop_name,stop_lat,stop_lon\n"
            + each(pieces + 1, "\n", i -> "%s,Stop %s,50,%s".formatted(i, i, lon(i))),
        "stop_times.txt",
        "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n"
            + each(
                pieces + 1,
                "\n",
                i -> "T,%1$s,%1$s,%2$s,%2$s".formatted(i / 60 % 24 + ":" + i % 60 + ":00", i)),
        "shapes.txt",
        "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\n"
            + each(pieces + 1, "\n", i -> "S,50,%s,%s".formatted(lon(i), i)));
  }

  public static Map<String, byte[]> workbook(int pieces) {
    return workbook(
        "name|from_lon|from_lat|to_lon|to_lat\n"
            + each(pieces, "\n", i -> "Road %s|%s|50|%s|50".formatted(i, lon(i), lon(i + 1))));
  }

  /** The parts of a workbook with these sheets, whose cells have bars between them. */
  public static Map<String, byte[]> workbook(String... sheets) {
    String office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    Map<String, byte[]> parts =
        files(
            "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/></Types>",
            "xl/workbook.xml",
                "<workbook xmlns:r='"
                    + office
                    + "'><sheets>"
                    + each(
                        sheets.length,
                        "",
                        i ->
                            "<sheet name='Sheet%1$s' sheetId='%1$s' r:id='r%1$s'/>"
                                .formatted(i + 1))
                    + "</sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
                "<Relationships>"
                    + each(
                        sheets.length,
                        "",
                        i ->
                            "<Relationship Id='r%1$s' Type='%2$s/worksheet' Target='worksheets/sheet%1$s.xml'/>"
                                .formatted(i + 1, office))
                    + "</Relationships>");
    for (int i = 0; i < sheets.length; i++) {
      List<String> rows = sheets[i].lines().toList();
      parts.putAll(
          files(
              "xl/worksheets/sheet" + (i + 1) + ".xml",
              "<worksheet><sheetData>"
                  + each(rows.size(), "", row -> row(row + 1, rows.get(row).split("\\|", -1)))
                  + "</sheetData></worksheet>"));
    }
    return parts;
  }

  private static String row(int number, String[] cells) {
    IntFunction<String> cell =
        i ->
            "<c r='"
                + (char) ('A' + i)
                + number
                + (cells[i].matches("[1-9][\\d.]*")
                    ? "'><v>" + cells[i] + "</v></c>"
                    : "' t='inlineStr'><is><t>" + cells[i] + "</t></is></c>");
    return "<row r='" + number + "'>" + each(cells.length, "", cell) + "</row>";
  }

  /** From names, each followed by its text. */
  public static Map<String, byte[]> files(String... namesAndTexts) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      files.put(namesAndTexts[i], namesAndTexts[i + 1].getBytes(UTF_8));
    }
    return files;
  }
}
