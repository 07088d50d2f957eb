package linkplan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import linkplan.format.write.Download;
import linkplan.network.BadInputException;

/**
 * The finished runs of a comparison, one CSV line each, appended as they finish so that an
 * interrupted comparison can resume. The figures come first in a line, and names after them.
 */
final class RunLog {
  record Finished(double gain, double seconds) {}

  private static final String HEADER = "key,gain,seconds,objective,network,method,seed\r\n";

  private final Path file;
  private final Map<String, Finished> results = new ConcurrentHashMap<>();

  RunLog(Path file) {
    this.file = file;
    try {
      byte[] content = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
      int whole = content.length;
      while (whole > 0 && content[whole - 1] != '\n') {
        whole--;
      }
      String text = new String(content, UTF_8);
      if (!text.startsWith(HEADER) && !HEADER.startsWith(text)) {
        throw new BadInputException(
            file + " is not a list of runs. Name another file with --runs.");
      }
      new String(Arrays.copyOf(content, whole), UTF_8).lines().skip(1).forEach(this::remember);
      if (whole < content.length) {
        // An interruption left half a line.
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
          channel.truncate(whole);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(file + " cannot be read: " + e.getMessage(), e);
    }
  }

  private void remember(String line) {
    String[] cells = line.split(",", 4);
    try {
      results.put(
          cells[0], new Finished(Double.parseDouble(cells[1]), Double.parseDouble(cells[2])));
    } catch (NumberFormatException | ArrayIndexOutOfBoundsException e) {
      throw new BadInputException(
          "%s has a damaged line: %s. Delete that line, or the file."
              .formatted(file, TerminalText.printable(line)),
          e);
    }
  }

  Optional<Finished> find(Trials.Trial trial) {
    return Optional.ofNullable(results.get(trial.key()));
  }

  synchronized void add(Trials.Trial trial, Finished result) {
    List<Object> cells = new ArrayList<>(List.of(trial.key(), result.gain(), result.seconds()));
    Stream.of(trial.cell().objective(), trial.network(), trial.cell().method())
        .map(TerminalText::printable)
        .forEach(cells::add);
    cells.add(trial.seed());
    String line = Download.csvLine(cells);
    try {
      String start = Files.exists(file) && Files.size(file) > 0 ? "" : HEADER;
      Files.writeString(file, start + line, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(file + " cannot be written: " + e.getMessage(), e);
    }
    results.put(trial.key(), result);
  }
}
