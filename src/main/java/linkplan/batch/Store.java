package linkplan.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import linkplan.format.read.Upload;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * The files of a batch. A scenario's summary is written after its links, with a seal made from its
 * inputs and those links, so a scenario counts as done only when both are whole and up to date.
 */
final class Store {
  static final String SEAL = "batchSeal";

  /** Lists the files that batches have made here, which later ones may replace. */
  private static final String LEDGER = ".linkplan-batch";

  private final Folder folder;

  private interface Step<T> {
    T take() throws IOException;
  }

  Store(Folder folder) {
    this.folder = folder;
  }

  static String linksFile(ScenarioRow scenario) {
    return scenario.name() + ".geojson";
  }

  static String summaryFile(ScenarioRow scenario) {
    return scenario.name() + ".json";
  }

  /** Makes sure, before anything runs, that writing these files will lose nothing. */
  void claim(List<String> names, Set<Path> inputs, Batch.Existing existing) {
    Set<String> present = inFolder(folder::names);
    SortedSet<String> ours = new TreeSet<>(new String(read(LEDGER), UTF_8).lines().toList());
    for (String name : names) {
      Optional<Path> file = folder.onDisk(name);
      if (file.isPresent() && inputs.contains(inFolder(() -> file.get().toRealPath()))) {
        throw new BadInputException(
            "%s in %s is one of the batch's inputs, and would be written over. Give -o another folder."
                .formatted(name, folder));
      }
      if ((file.isPresent() || present.contains(name))
          && !ours.contains(name)
          && existing == Batch.Existing.KEEP) {
        throw new BadInputException(
            "%s is in %s already, and no batch made it. Give -o another folder, or add --overwrite."
                .formatted(name, folder));
      }
    }
    ours.addAll(names);
    write(LEDGER, String.join("\n", ours) + "\n");
    ours.stream().map(Folder::draft).filter(present::contains).forEach(this::delete);
  }

  boolean isDone(ScenarioRow scenario, String fingerprint) {
    String stored = summary(scenario).text(SEAL);
    return !stored.isEmpty()
        && stored.equals(seal(fingerprint, new String(read(linksFile(scenario)), UTF_8)));
  }

  void save(ScenarioRow scenario, String fingerprint, Attempt attempt) {
    String summary = attempt.summary();
    String members = summary.substring(0, summary.lastIndexOf('}')).stripTrailing();
    write(linksFile(scenario), attempt.links());
    write(
        summaryFile(scenario),
        "%s,\n  \"%s\": \"%s\"\n}\n".formatted(members, SEAL, seal(fingerprint, attempt.links())));
  }

  private static String seal(String fingerprint, String links) {
    return Fingerprints.of((fingerprint + links).getBytes(UTF_8));
  }

  /** So that the plan of earlier inputs is not taken for that of the ones which failed. */
  void discard(ScenarioRow scenario) {
    delete(summaryFile(scenario));
    delete(linksFile(scenario));
  }

  StoredSummary summary(ScenarioRow scenario) {
    return StoredSummary.parse(read(summaryFile(scenario)));
  }

  SimpleFeatureCollection links(ScenarioRow scenario) {
    return Upload.readText("links", new String(read(linksFile(scenario)), UTF_8));
  }

  void write(String name, String content) {
    inFolder(
        () -> {
          folder.write(name, content.getBytes(UTF_8));
          return name;
        });
  }

  private void delete(String name) {
    inFolder(
        () -> {
          folder.delete(name);
          return name;
        });
  }

  private byte[] read(String name) {
    return inFolder(() -> folder.read(name)).orElse(new byte[0]);
  }

  private <T> T inFolder(Step<T> step) {
    try {
      return step.take();
    } catch (IOException e) {
      throw new UncheckedIOException(
          "The folder %s cannot be used: %s. Scenarios that had ended are kept, so run the batch again."
              .formatted(folder, e.getMessage()),
          e);
    }
  }
}
