package linkplan.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static linkplan.format.Layers.assertRefused;
import static linkplan.format.Layers.bytes;
import static linkplan.format.Layers.column;
import static linkplan.format.Layers.epsg;
import static linkplan.format.Layers.features;
import static linkplan.format.Layers.text;
import static linkplan.format.Layers.warnings;
import static linkplan.format.Layers.wkt;
import static org.assertj.core.api.Assertions.assertThat;

import linkplan.format.Layers;
import linkplan.format.write.Download;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,lon,lat,load\nNord,3.5,47.25,1234.5\n",
        "\uFEFFName;LON;LAT;load\r\nNord;3,5;47,25;1234,5\r\n",
        "sep=;\nname;Longitude;Latitude;load\nNord;3,5;47,25;1.234,5",
        "Stations, 2024\n\n,,,\nname,lon,lat,load\n\nNord,3.5,47.25,\"1,234.5\"\n,,,\n",
        "lat\tlng\tname\tload\t\n47.25\t3.5\t Nord \t1234.5\t\n",
        "name|x|y|load\nNord|3.5|47.25|1234.5\n",
        "name,lon,lat,load\rNord,\"3,5\",\"47,25\",\"1 234,5\"\r",
        "name,shape_text,load\nNord,POINT Z (3.5 47.25 10),1234.5\n",
        "Stations\nname;geom;load\nNord;01010000000000000000000C400000000000A04740;1234,5\n",
      })
  void readsTheSamePointHoweverItWasSaved(String csv) {
    SimpleFeatureCollection layer = text(csv);
    assertThat(wkt(layer)).containsExactly("POINT (3.5 47.25)");
    assertThat(features(layer).get(0).getAttributes()).contains("Nord", 1234.5);
    assertThat(warnings(layer)).isEmpty();
  }

  @Test
  void onlyDegreeColumnsOrAnSridGiveACrs() {
    assertThat(epsg(text("lon,lat\n1,2"))).isEqualTo(4326);
    assertThat(epsg(text("x,y\n1,2"))).isNull();
    assertThat(epsg(text("wkt\nSRID=4326;POINT(1 2)"))).isEqualTo(4326);
  }

  @Test
  void fourColumnsMakeALine() {
    assertThat(wkt(text("from_lon,from_lat,to_lon,to_lat\n1,2,3,4\n")))
        .containsExactly("LINESTRING (1 2, 3 4)");
  }

  @Test
  void pointsAreWrittenWithLongitudeAndLatitude() {
    assertThat(new String(Download.csv(text("wkt\nSRID=4326;POINT(1.5 2)")), UTF_8))
        .isEqualTo("longitude,latitude,WKT\r\n1.5,2.0,POINT (1.5 2)\r\n");
  }

  @Test
  void codesStayText() {
    assertThat(column(text("id,x,y\n007,1,2\n7,1,2\n"), "id")).containsExactly("007", "7");
  }

  @Test
  void theRestOfTheFileSettlesAThousandsSeparator() {
    assertThat(column(text("n;x;y\n1.234;1,5;2\n"), "n")).containsExactly(1234L);
    assertThat(column(text("n;x;y\n1.234;1.5;2\n"), "n")).containsExactly(1.234);
    assertThat(warnings(text("n;x;y\n1.234;1;2\n")))
        .contains("\"1.234\" in \"n\" could be read in two ways");
  }

  @Test
  void aRowOfTotalsOrUnitsLeavesNumbersAsNumbers() {
    assertThat(column(text("n;x;y\nMW;;\n1.234;1,5;2\nTotal;;\n"), "n"))
        .containsExactly(null, 1234L, null);
  }

  @Test
  void oneStrayByteSpoilsNoOtherWord() {
    byte[] csv = "name,x,y\nZürich Genève Łódź,1,2\nA?,1,2\n".getBytes(UTF_8);
    csv[csv.length - 6] = (byte) 0xEB;
    assertThat(column(bytes("a", csv), "name")).startsWith("Zürich Genève Łódź");
    assertThat(warnings(bytes("a", csv))).contains("stray bytes");
  }

  @Test
  void faultsNameTheRow() {
    assertRefused(() -> text("Title\nlon,lat\n1,2\n3,north\n"), "Row 4", "\"north\"");
    assertRefused(() -> text("lon,lat\n1,2\n3,\n"), "Row 3");
    assertRefused(() -> text("lon;lat\n3°30';47°15'\n"), "Row 2", "decimal number");
    assertRefused(() -> text("name,wkt\na,LINESTRING (1 2, 3 4)\n"), "Row 2", "quotes");
    assertRefused(() -> text("wkt\n\"POINT (1 2)\"\n\"LINESTRING (1 2, 3"), "Row 3", "truncated");
    assertRefused(() -> text("from;to\n1;2\n"), "no geometry", "from, to");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+1+1", "-1+1", "@SUM(A1)", " =1+1", "\t=1+1", "a;=1+1"})
  void textNeverBecomesAFormula(String name) {
    SimpleFeatureCollection layer =
        text(Layers.ROADS.replace("Zürich – Łódź", name.replace("\t", "\\t")));
    String csv = new String(Download.csv(layer), UTF_8);
    String row = csv.lines().toList().get(1);
    assertThat(row.replace("\"", "").split("[,;\t]", -1))
        .noneMatch(cell -> cell.matches("\\s*[-=+@].*"));
    assertThat(column(text(csv), "road")).startsWith(name.strip());
    assertThat(csv).contains(",-1,");
  }
}
