package linkplan.server.wps;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import linkplan.format.core.ReadLimits;
import linkplan.format.core.Wanted;
import linkplan.format.read.Upload;
import linkplan.network.BadInputException;
import linkplan.process.LinkplanProcessFactory;
import linkplan.server.message.HttpLimits;
import linkplan.server.message.OwsException;
import org.geotools.api.data.Parameter;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.ProcessException;

/**
 * Carries out one request: reads its layers, runs the process, and writes the outputs. Wrong names
 * and formats are refused on construction, before the job takes a place in the queue. The values of
 * the inputs are for the process to check.
 */
final class Execution {
  private record AskedOutput(Execute.WantedOutput asked, OutputFormat format) {}

  /** Base64 for the first bytes of a zip, which some clients send with no encoding named. */
  private static final String ZIP_START = "UEsDB";

  private final Execute request;
  private final ProcessOffering offer;
  private final Catalog catalog;
  private final HttpLimits limits;
  private final Map<String, Execution> chained = new LinkedHashMap<>();
  private final List<AskedOutput> wanted = new ArrayList<>();

  Execution(Execute request, List<ProcessOffering> offers, Catalog catalog, HttpLimits limits) {
    this.request = request;
    this.offer = ProcessOffering.find(offers, request.process());
    this.catalog = catalog;
    this.limits = limits;
    Set<String> given = new HashSet<>();
    for (Execute.GivenInput input : request.inputs()) {
      String name = input.name();
      if (!ProcessOffering.isLayer(offer.input(name)) && !(input.value() instanceof Execute.Data)) {
        throw OwsException.invalid(name, "\"" + name + "\" takes a value, not a reference.");
      }
      if (!given.add(name)) {
        throw OwsException.invalid(name, "\"" + name + "\" is given twice. Give it once.");
      }
      if (input.value() instanceof Execute.Chained chain) {
        chained.put(name, new Execution(chain.request(), offers, catalog, limits));
      }
    }
    for (Parameter<?> input : offer.inputs().values()) {
      if (input.minOccurs > 0 && !given.contains(input.key)) {
        throw OwsException.missing(input.key);
      }
    }
    for (Execute.WantedOutput asked : outputs()) {
      wanted.add(
          new AskedOutput(asked, OutputFormat.of(offer.output(asked.name()), asked.mimeType())));
    }
  }

  ProcessOffering offer() {
    return offer;
  }

  /**
   * A stored request that names no output comes from QGIS's WPS plugin, which can load only a
   * zipped shapefile by reference.
   */
  private List<Execute.WantedOutput> outputs() {
    if (!request.outputs().isEmpty()) {
      return request.outputs();
    }
    boolean stored = request.is(Execute.Option.STORE);
    List<Execute.WantedOutput> all = new ArrayList<>();
    for (Parameter<?> output : offer.outputs().values()) {
      String type = stored && ProcessOffering.isLayer(output) ? OutputFormat.ZIP.mimeType() : "";
      all.add(new Execute.WantedOutput(output.key, type, "", stored));
    }
    return all;
  }

  List<Result> results(WpsJob job) {
    try {
      Map<String, Object> values =
          run(job, wanted.stream().map(output -> output.asked.name()).toList());
      List<Result> results = new ArrayList<>();
      long bytes = 0;
      for (AskedOutput output : wanted) {
        job.monitor().check();
        Object value = Objects.requireNonNull(values.get(output.asked.name()), output.asked.name());
        byte[] content = output.format.writer().apply(value);
        bytes += content.length;
        if (bytes > limits.storedBytes()) {
          throw OwsException.tooLarge(
              "The results are larger than the %s that this server keeps. Ask for fewer outputs, or for application/zip."
                  .formatted(ReadLimits.megabytes(limits.storedBytes())));
        }
        results.add(new Result(output.asked, output.format, content));
      }
      return results;
    } catch (BadInputException e) {
      throw OwsException.of(400, String.valueOf(e.getMessage()));
    } catch (ProcessException e) {
      if (e.getCause() == null || e.getCause() instanceof BadInputException) {
        throw OwsException.of(400, String.valueOf(e.getMessage()));
      }
      throw e;
    }
  }

  /** Chained processes run first, so that this one holds no memory while they wait for theirs. */
  private Map<String, Object> run(WpsJob job, List<String> delivered) {
    Map<String, Object> inputs = new LinkedHashMap<>();
    inputs.put(LinkplanProcessFactory.WANTED_OUTPUTS, delivered);
    chained.forEach((name, process) -> inputs.put(name, process.firstOutput(job)));
    return ProcessOffering.reading(offer.factory(), job.monitor(), () -> readAndRun(job, inputs));
  }

  private Map<String, Object> readAndRun(WpsJob job, Map<String, Object> inputs) {
    for (Execute.GivenInput input : request.inputs()) {
      job.monitor().check();
      String name = input.name();
      if (input.value() instanceof Execute.Named named) {
        inputs.put(name, read(named, takenBy(name)));
      } else if (input.value() instanceof Execute.Data data && !data.text().isEmpty()) {
        inputs.put(
            name, ProcessOffering.isLayer(offer.input(name)) ? read(name, data) : data.text());
      }
    }
    return offer.factory().create(offer.name()).execute(inputs, job);
  }

  private Wanted takenBy(String input) {
    List<String> given =
        request.inputs().stream()
            .filter(each -> !(each.value() instanceof Execute.Data data && data.text().isBlank()))
            .map(Execute.GivenInput::name)
            .toList();
    return Wanted.by(offer.input(input), given);
  }

  /** Nothing of a chained process reaches the client. */
  private Object firstOutput(WpsJob job) {
    return Objects.requireNonNull(run(job, List.of()).get(wanted.get(0).asked.name()));
  }

  private SimpleFeatureCollection read(Execute.Named named, Wanted kinds) {
    SimpleFeatureCollection features = catalog.read(named.typeName(), kinds);
    if (features.size() > named.maxFeatures()) {
      throw new BadInputException(
          "The layer %s has %d features, and maxFeatures would cut it to %d. Leave maxFeatures out."
              .formatted(named.typeName(), features.size(), named.maxFeatures()));
    }
    return features;
  }

  private SimpleFeatureCollection read(String name, Execute.Data data) {
    if (!data.encoding().equalsIgnoreCase("base64") && !data.text().startsWith(ZIP_START)) {
      // The text is decoded already, whatever charset its type or its own first line claims.
      String mimeType = "charset=UTF-8; " + data.mimeType();
      return Upload.read(
          name, data.text().getBytes(UTF_8), mimeType, limits.unzippedBytes(), takenBy(name));
    }
    byte[] content;
    try {
      content = Base64.getMimeDecoder().decode(data.text());
    } catch (IllegalArgumentException e) {
      throw new BadInputException("\"" + name + "\" is not valid base64. Encode it again.", e);
    }
    return Upload.read(name, content, data.mimeType(), limits.unzippedBytes(), takenBy(name));
  }
}
