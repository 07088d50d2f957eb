package linkplan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import linkplan.format.read.Source;
import linkplan.format.write.Destination;
import linkplan.format.write.Download;
import linkplan.format.write.OutputCheck;
import linkplan.format.write.OutputTransaction;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;

/** Where the user wants each output of a process. */
final class Outputs {
  private static final List<String> STANDARD_OUTPUT = List.of("-", "/dev/stdout");

  private final List<String> layers;
  private final @Nullable Destination destination;
  private final Map<String, Destination> apart = new LinkedHashMap<>();
  private final Map<String, Path> files = new LinkedHashMap<>();
  private final List<String> printed = new ArrayList<>();

  /** The further layers and the documents each have a location of their own, by output. */
  Outputs(
      Map<String, String> further,
      List<String> layers,
      @Nullable String location,
      Map<String, String> documents) {
    this.layers = layers;
    if (location != null && STANDARD_OUTPUT.contains(location)) {
      printed.add(layers.get(0));
    }
    this.destination = location == null || !printed.isEmpty() ? null : Destination.of(location);
    further.forEach(
        (output, place) -> {
          if (STANDARD_OUTPUT.contains(place)) {
            printed.add(output);
          } else {
            apart.put(output, Destination.of(place));
          }
        });
    documents.forEach(
        (output, file) -> {
          if (STANDARD_OUTPUT.contains(file)) {
            printed.add(output);
          } else {
            files.put(output, Source.path(file));
          }
        });
    if (printed.size() > 1) {
      throw new BadInputException(
          "Only one output can go to standard output. Give the others file names.");
    }
  }

  void claim(OutputCheck claims) {
    if (destination != null) {
      destination.claim(layers, claims);
    }
    apart.forEach((output, place) -> place.claim(List.of(output), claims));
    files.values().forEach(claims::file);
  }

  void write(Map<String, Object> result) {
    write(result, delivery -> {});
  }

  /** Whatever else is added to the delivery arrives with the outputs, or not at all. */
  void write(Map<String, Object> result, Consumer<OutputTransaction> more) {
    try (OutputTransaction delivery = new OutputTransaction()) {
      if (destination != null) {
        delivery.add(destination, layers.stream().map(name -> layer(result, name)).toList());
      }
      apart.forEach((output, place) -> delivery.add(place, List.of(layer(result, output))));
      files.forEach((output, file) -> delivery.add(file, text(result, output).getBytes(UTF_8)));
      more.accept(delivery);
      delivery.commit();
    }
  }

  void print(Map<String, Object> result, PrintWriter out) {
    printed.forEach(output -> out.print(text(result, output)));
    requireWritten(out);
  }

  /** A PrintWriter keeps a full disk or a closed pipe to itself until it is asked. */
  static void requireWritten(PrintWriter out) {
    if (out.checkError()) {
      throw new UncheckedIOException(
          "The result could not be written to standard output. Is the disk full, or the pipe closed?",
          new IOException());
    }
  }

  boolean usesStandardOutput() {
    return !printed.isEmpty();
  }

  /** A line for each output, saying where it went. */
  List<String> places() {
    List<String> lines = new ArrayList<>();
    if (destination != null) {
      List<String> places = destination.places(layers);
      if (Collections.frequency(places, places.get(0)) == places.size()) {
        lines.add("Wrote the " + String.join(", ", layers) + " to " + places.get(0));
      } else {
        for (int i = 0; i < layers.size(); i++) {
          lines.add("Wrote the " + layers.get(i) + " to " + places.get(i));
        }
      }
    }
    apart.forEach(
        (output, place) ->
            lines.add("Wrote the " + output + " to " + place.places(List.of(output)).get(0)));
    files.forEach((output, file) -> lines.add("Wrote the " + output + " to " + file));
    if (destination == null && printed.isEmpty()) {
      lines.add("Add -o FILE to save the " + String.join(", ", layers) + ".");
    }
    return lines;
  }

  static SimpleFeatureCollection layer(Map<String, Object> result, String name) {
    return (SimpleFeatureCollection) Objects.requireNonNull(result.get(name));
  }

  private static String text(Map<String, Object> result, String output) {
    Object value = Objects.requireNonNull(result.get(output));
    return value instanceof SimpleFeatureCollection features
        ? new String(Download.geoJson(features), UTF_8)
        : value.toString().stripTrailing() + "\n";
  }
}
