package linkplan.cli.scenario;

import java.nio.file.Path;
import java.util.Optional;
import linkplan.format.core.Wanted;
import linkplan.format.read.Source;
import linkplan.format.read.Upload;
import linkplan.network.BadInputException;
import linkplan.server.wps.Catalog;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;

/** Where one layer of a run comes from. Its {@code toString} is what messages call it. */
public sealed interface ScenarioLayer {
  SimpleFeatureCollection read(Wanted wanted);

  /** Known without reading it. */
  String name();

  /** The files or table that it is read from, if it has any of its own. */
  default Optional<Source> source() {
    return Optional.empty();
  }

  /** With another layer of the same file, or another encoding. Null changes nothing. */
  default ScenarioLayer choosing(@Nullable String otherLayer, @Nullable String otherEncoding) {
    return this;
  }

  /** A file, a folder or a database, as it would be typed on the command line. */
  record Located(
      String location, @Nullable String layer, @Nullable String query, @Nullable String encoding)
      implements ScenarioLayer {
    private Source opened() {
      return Source.of(location).withLayer(layer).withQuery(query).withEncoding(encoding);
    }

    @Override
    public SimpleFeatureCollection read(Wanted wanted) {
      return opened().wanting(wanted).readOrConvert();
    }

    @Override
    public String name() {
      return opened().name();
    }

    @Override
    public Optional<Source> source() {
      return Optional.of(opened());
    }

    @Override
    public ScenarioLayer choosing(@Nullable String otherLayer, @Nullable String otherEncoding) {
      return new Located(
          location,
          otherLayer == null ? layer : otherLayer,
          query,
          otherEncoding == null ? encoding : otherEncoding);
    }

    @Override
    public String toString() {
      return opened().toString();
    }
  }

  /** A whole file, in any format, that the scenario holds. */
  @SuppressWarnings("ArrayRecordComponent")
  record Inline(String fileName, byte[] content, @Nullable String layer, @Nullable String encoding)
      implements ScenarioLayer {
    @Override
    public SimpleFeatureCollection read(Wanted wanted) {
      return Upload.readFile(fileName, content, layer, encoding, wanted);
    }

    @Override
    public String name() {
      return layer != null ? layer : fileName.replaceFirst("(?<=.)\\.\\w+$", "");
    }

    @Override
    public ScenarioLayer choosing(@Nullable String otherLayer, @Nullable String otherEncoding) {
      return new Inline(
          fileName,
          content,
          otherLayer == null ? layer : otherLayer,
          otherEncoding == null ? encoding : otherEncoding);
    }

    @Override
    public String toString() {
      return fileName;
    }
  }

  /** A layer that a server offered by name. Here it is a sample, or lies beside the scenario. */
  record Published(String typeName, Path folder) implements ScenarioLayer {
    @Override
    public SimpleFeatureCollection read(Wanted wanted) {
      Catalog beside = Catalog.of(folder.toString());
      if (!typeName.startsWith("sample:") && !beside.names().contains(typeName)) {
        throw new BadInputException(
            "The scenario uses \"%s\", a layer of the server that it was saved from. Put that layer in the scenario's folder, or give it on the command line."
                .formatted(typeName));
      }
      return beside.read(typeName, wanted);
    }

    @Override
    public String name() {
      return typeName.substring(typeName.indexOf(':') + 1);
    }

    @Override
    public Optional<Source> source() {
      return Optional.ofNullable(Source.list(folder.toString(), Wanted.of("table")).get(typeName));
    }

    @Override
    public String toString() {
      return typeName;
    }
  }
}
