package linkplan.format.shapefile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static linkplan.format.Layers.assertRefused;
import static linkplan.format.Layers.bytes;
import static linkplan.format.Layers.column;
import static linkplan.format.Layers.epsg;
import static linkplan.format.Layers.features;
import static linkplan.format.Layers.roads;
import static linkplan.format.Layers.save;
import static linkplan.format.Layers.shapes;
import static linkplan.format.Layers.text;
import static linkplan.format.Layers.warnings;
import static linkplan.format.Layers.wkt;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import linkplan.format.Layers;
import linkplan.format.core.ReadLimits;
import linkplan.format.core.Table;
import linkplan.format.read.Source;
import linkplan.format.read.Upload;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;

class ShapefileTest {
  @TempDir Path folder;

  private Map<String, byte[]> parts;

  @BeforeEach
  void writeRoads() {
    parts = ShapefileWriter.write(Table.of(roads()));
  }

  private SimpleFeatureCollection read() throws IOException {
    Path place = Files.createTempDirectory(folder, "layer");
    for (Map.Entry<String, byte[]> part : parts.entrySet()) {
      Files.write(place.resolve("roads." + part.getKey()), part.getValue());
    }
    return Source.of(place.resolve("roads.shp")).read();
  }

  private Map<String, byte[]> under(String stem) {
    Map<String, byte[]> files = new TreeMap<>();
    parts.forEach((extension, bytes) -> files.put(stem + "." + extension, bytes));
    return files;
  }

  /** Puts the name in the first row, in an encoding that nothing states. */
  private void name(String name, String encoding) {
    String placeholder = "x".repeat(60);
    parts = ShapefileWriter.write(Table.of(text("road,WKT\n" + placeholder + ",POINT (1 2)\n")));
    String raw = new String(name.getBytes(Charset.forName(encoding)), ISO_8859_1);
    String dbf =
        new String(parts.get("dbf"), ISO_8859_1)
            .replace(placeholder, raw + " ".repeat(60 - raw.length()));
    parts.put("dbf", dbf.getBytes(ISO_8859_1));
    parts.remove("cpg");
  }

  @Test
  void needsNoIndexAndSurvivesABrokenOne() throws IOException {
    List<String> whole = wkt(read());
    Arrays.fill(parts.get("shx"), 100, 104, (byte) 0x7F);
    assertThat(wkt(read())).isEqualTo(whole).hasSize(2);
    parts.remove("shx");
    assertThat(wkt(read())).isEqualTo(whole);
  }

  @Test
  void followsTheIndexPastADeadRecord() throws IOException {
    List<String> whole = wkt(read());
    byte[] shp = parts.get("shp");
    int second = 2 * ByteBuffer.wrap(parts.get("shx")).getInt(108);
    ByteBuffer edited =
        ByteBuffer.allocate(shp.length + second - 100).put(shp).put(shp, 100, second - 100);
    parts.put("shp", edited.putInt(24, edited.capacity() / 2).array());
    ByteBuffer.wrap(parts.get("shx")).putInt(100, shp.length / 2);
    assertThat(wkt(read())).isEqualTo(whole);
  }

  @Test
  void skipsDeletedRowsAndKeepsTheOthersNumbers() throws IOException {
    byte[] dbf = parts.get("dbf");
    dbf[Byte.toUnsignedInt(dbf[8])] = '*';
    assertThat(features(read())).extracting(SimpleFeature::getID).containsExactly("roads.2");
  }

  @Test
  void warnsOfAMissingDbfAndRefusesAnotherLayers() throws IOException {
    parts.remove("dbf");
    assertThat(warnings(read())).contains("no .dbf");
    parts.put("dbf", DbfWriter.write(Table.of(shapes("POINT (1 2)"))));
    assertRefused(this::read, "2 shapes", "1 rows");
  }

  @ParameterizedTest
  @ValueSource(strings = {"shp", "dbf"})
  void refusesATruncatedFile(String extension) {
    parts.put(extension, Arrays.copyOf(parts.get(extension), parts.get(extension).length - 20));
    assertRefused(this::read, "roads.shp", "truncated");
  }

  @ParameterizedTest
  @CsvSource({
    "1250,windows-1250,Łódź",
    "ANSI 1251,windows-1251,Арбат",
    "88592,ISO-8859-2,Łódź",
    "SJIS,Shift_JIS,東京",
    "CP866,IBM866,Арбат",
    "UTF-8,UTF-8,Łódź"
  })
  void honoursTheCpg(String cpg, String encoding, String name) throws IOException {
    name(name, encoding);
    parts.put("cpg", (cpg + "\r\n").getBytes(UTF_8));
    assertThat(column(read(), "road")).containsExactly(name);
    assertThat(warnings(read())).isEmpty();
  }

  @Test
  void honoursTheCodePageByteUnlessTheTextIsUtf8() throws IOException {
    for (String encoding : List.of("windows-1251", "UTF-8")) {
      name("Арбат", encoding);
      parts.get("dbf")[29] = (byte) 0xC9;
      assertThat(column(read(), "road")).containsExactly("Арбат");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252,Allée des Pâquerettes",
    "IBM850,Allée des Châtaigniers",
    "windows-1251,Большая Никитская улица и переулок",
    "Shift_JIS,東京都の中央通りと銀座の交差点です"
  })
  void detectsAnUnstatedEncodingAndSaysSo(String encoding, String name) throws IOException {
    name(name, encoding);
    assertThat(column(read(), "road")).containsExactly(name);
    assertThat(warnings(read())).contains("--encoding");
  }

  @Test
  void findsTheLayerInAMessyZip() throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    under("Export/GIS data/Roads")
        .forEach((name, bytes) -> files.put(name.toUpperCase(Locale.ROOT), bytes));
    files.put("__MACOSX/Export/._Roads.shp", new byte[] {0, 5, 22, 7});
    files.put("Export/.DS_Store", new byte[9]);
    files.put("Export/codes.csv", "a,b".getBytes(UTF_8));
    SimpleFeatureCollection layer = bytes("upload", Layers.zip(files));
    assertThat(column(layer, "road")).startsWith("Zürich – Łódź");
    assertThat(epsg(layer)).isEqualTo(4326);
  }

  @Test
  void asksWhichOfSeveralLayers() throws IOException {
    Map<String, byte[]> files = under("roads");
    files.putAll(under("rails"));
    Path zip = Files.write(folder.resolve("both.ZIP"), Layers.zip(files));
    assertRefused(() -> Source.of(zip).read(), "rails, roads", "--layer");
    assertRefused(() -> Source.of(zip).withLayer("paths").read(), "no layer \"paths\"");
    assertThat(Source.of(zip + "#Rails").read().getSchema().getTypeName()).isEqualTo("rails");
    assertThat(Source.list(folder.toString())).containsOnlyKeys("rails", "roads");
    assertRefused(() -> bytes("upload", Layers.zip(files)), "rails, roads", "MIME type");
    assertThat(
            Upload.read("upload", Layers.zip(files), "application/zip; layer=rails", 1 << 20)
                .getSchema()
                .getTypeName())
        .isEqualTo("rails");
  }

  @Test
  void refusesBadZips() throws IOException {
    byte[] whole = Layers.zip(under("roads"));
    assertRefused(() -> bytes("a", Arrays.copyOf(whole, whole.length - 30)), "truncated");
    assertRefused(
        () -> bytes("a", Layers.zip(Map.of("big.shp", new byte[2 << 20]))), "1 MB when unzipped");
    assertRefused(() -> bytes("a", Layers.zip(Map.of("inner.shp", whole))), "another zip");
    assertRefused(() -> bytes("a", Layers.zip(Map.of("notes.pdf", whole))), "only notes.pdf");
  }

  @Test
  void givesEachHoleToItsOwnPolygon() throws IOException {
    SimpleFeatureCollection lakes =
        shapes(
            "MULTIPOLYGON (((0 0, 9 0, 9 9, 0 9, 0 0), (1 1, 8 1, 8 8, 1 8, 1 1)), ((2 2, 7 2, 7 7, 2 7, 2 2), (3 3, 4 3, 4 4, 3 3)))");
    parts = ShapefileWriter.write(Table.of(lakes));
    assertThat(((Geometry) features(read()).get(0).getDefaultGeometry()).norm())
        .isEqualTo(((Geometry) features(lakes).get(0).getDefaultGeometry()).norm());
  }

  @Test
  void shortensNamesAndTextWithoutBreakingThem() throws IOException {
    parts =
        ShapefileWriter.write(
            Table.of(
                text("population_a,population_b,WKT\n1,x" + "é".repeat(200) + ",POINT (1 2)\n")));
    assertThat(column(read(), "population")).containsExactly(1L);
    assertThat(column(read(), "populati_2")).containsExactly("x" + "é".repeat(126));
  }

  @Test
  void refusesTooManyFeaturesBeforeReadingAny() {
    ByteBuffer index = ByteBuffer.allocate(100 + 8 * (ReadLimits.FEATURES + 1));
    parts.put("shx", index.putInt(24, index.capacity() / 2).array());
    assertRefused(this::read, "limit of 2,000,000 features");
  }

  @Test
  void refusesAnEnormousFileWithoutReadingIt() throws IOException {
    Path file = save(roads(), folder.resolve("huge.shp"));
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(ReadLimits.BYTES + 1);
    }
    assertRefused(() -> Source.of(file).read(), "limit of 1,024 MB");
  }
}
