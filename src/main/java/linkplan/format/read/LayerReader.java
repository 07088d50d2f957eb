package linkplan.format.read;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Optional;
import linkplan.format.core.Content;
import linkplan.format.core.Encodings;
import linkplan.format.core.FileFormat;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Names;
import linkplan.format.csv.CsvReader;
import linkplan.format.geojson.GeoJsonReader;
import linkplan.format.geopackage.GeoPackageReader;
import linkplan.format.gml.GmlReader;
import linkplan.format.shapefile.ShapefileReader;
import linkplan.format.xml.XmlElement;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;

/**
 * Finds out what format some content is in, and hands it to that format's reader.
 *
 * @param layer the one to read, where there may be several
 * @param encoding the user's word on the text's encoding
 */
record LayerReader(@Nullable String layer, @Nullable Charset encoding, long maxUnzippedBytes) {

  SimpleFeatureCollection read(Content content) throws IOException {
    return switch (format(content)) {
      case ZIP -> content.onDisk(file -> Archive.read(content.name(), file, this));
      case SHAPEFILE -> ShapefileReader.read(content, encoding);
      case GEOPACKAGE -> content.onDisk(file -> GeoPackageReader.read(content.name(), file, layer));
      case GEOJSON -> {
        LayerBuilder builder = new LayerBuilder(content.name());
        yield GeoJsonReader.read(
            content.name(), Encodings.decode(content.bytes(), encoding, builder::warn), builder);
      }
      case GML -> {
        LayerBuilder builder = new LayerBuilder(content.name());
        byte[] bytes = content.bytes();
        String text =
            Encodings.decode(
                bytes,
                encoding != null ? encoding : XmlElement.declaredEncoding(bytes),
                builder::warn);
        yield GmlReader.read(content.name(), text, layer, builder);
      }
      case CSV -> CsvReader.read(content, encoding);
    };
  }

  private static FileFormat format(Content content) throws IOException {
    byte[] start = content.start();
    if (start.length == 0) {
      throw new BadInputException(content.name() + " is empty. Copy or export it again.");
    }
    Optional<FileFormat> named = FileFormat.ofName(content.name());
    Optional<FileFormat> signed = FileFormat.ofSignature(start);
    // A title row may well begin with a bracket.
    if (named.equals(Optional.of(FileFormat.CSV)) && !signed.equals(Optional.of(FileFormat.ZIP))) {
      return FileFormat.CSV;
    }
    if (signed.isPresent() || named.isPresent()) {
      return signed.orElseGet(named::orElseThrow);
    }
    String extension = Names.extension(content.name());
    boolean text = Encodings.decode(start, null, warning -> {}).indexOf('\0') < 0;
    if (text && (extension.isEmpty() || extension.equals("txt"))) {
      return FileFormat.CSV;
    }
    throw new BadInputException(
        content.name()
            + " is not in a format that linkplan reads. Give a shapefile (.shp or .zip), GeoJSON, GeoPackage, GML or CSV.");
  }
}
