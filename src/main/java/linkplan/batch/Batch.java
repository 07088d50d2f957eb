package linkplan.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linkplan.format.write.Download;

/**
 * One study from its scenarios to its files. Run again, it does only what is missing or changed.
 */
public final class Batch {
  public static final String RESULTS = "results.csv";
  public static final String CONSENSUS = "consensus.geojson";
  public static final String REPORT = "report.html";

  // QGIS applies a style of the layer's own name by itself.
  private static final String QGIS_STYLE = "consensus.qml";
  private static final String SLD = "consensus.sld";

  /** What to do with a file of the same name that no batch made. */
  public enum Existing {
    KEEP,
    REPLACE
  }

  /** Hears how the batch is going, one thing at a time. */
  public interface Listener {
    void starting(int done, int toRun);

    void ended(String name, Attempt attempt);

    void failedToStart(String name, Attempt attempt);

    void note(String warning);
  }

  /**
   * What a batch came to.
   *
   * @param failures by the scenario's name
   * @param unanimous how many links were chosen by all the scenarios that could have chosen them
   */
  public record Tally(int planned, Map<String, Attempt> failures, int links, int unanimous) {}

  private final List<ScenarioRow> scenarios;
  private final Site site;
  private final Store store;
  private final Listener listener;
  private final Map<String, Attempt> failures = new HashMap<>();

  public Batch(List<ScenarioRow> scenarios, Site site, String folder, Listener listener) {
    this.scenarios = scenarios;
    this.site = site;
    this.store = new Store(site.folder(folder));
    this.listener = listener;
  }

  /**
   * Runs what is left to run, and writes every file.
   *
   * @param tableFiles real paths that are inputs too, and so are never written over
   */
  public Tally run(Collection<Path> tableFiles, Existing existing) {
    Fingerprints fingerprints = new Fingerprints();
    Map<String, String> byName = new HashMap<>();
    List<ScenarioRow> readable = new ArrayList<>();
    for (ScenarioRow scenario : scenarios) {
      try {
        ScenarioRow local = scenario.relocated(location -> local(scenario, location));
        byName.put(local.name(), fingerprints.of(local));
        readable.add(local);
      } catch (RuntimeException e) {
        failures.putIfAbsent(scenario.name(), Attempt.failed(e));
      }
    }
    Set<Path> inputs = new HashSet<>(tableFiles);
    inputs.addAll(fingerprints.files());
    store.claim(fileNames(), inputs, existing);

    List<ScenarioRow> toRun = new ArrayList<>(readable);
    toRun.removeIf(scenario -> store.isDone(scenario, requireNonNull(byName.get(scenario.name()))));
    toRun.sort(Comparator.comparing(ScenarioRow::networkId));
    listener.starting(readable.size() - toRun.size(), toRun.size());
    for (ScenarioRow scenario : scenarios) {
      Attempt failure = failures.get(scenario.name());
      if (failure != null) {
        store.discard(scenario);
        listener.failedToStart(scenario.name(), failure);
      }
    }
    if (!toRun.isEmpty()) {
      site.run(
          toRun,
          (scenario, attempt) ->
              keep(scenario, requireNonNull(byName.get(scenario.name())), attempt));
    }
    return sumUp(
        readable.stream().filter(scenario -> !failures.containsKey(scenario.name())).toList());
  }

  /** A layer that cannot be fetched keeps its location, at which it then cannot be read. */
  private String local(ScenarioRow scenario, String location) {
    try {
      return site.local(location);
    } catch (RuntimeException e) {
      failures.putIfAbsent(scenario.name(), Attempt.failed(e));
      return location;
    }
  }

  private List<String> fileNames() {
    List<String> names = new ArrayList<>(List.of(RESULTS, CONSENSUS, QGIS_STYLE, SLD, REPORT));
    for (ScenarioRow scenario : scenarios) {
      names.add(Store.linksFile(scenario));
      names.add(Store.summaryFile(scenario));
    }
    return names;
  }

  private void keep(ScenarioRow scenario, String fingerprint, Attempt attempt) {
    if (attempt.status() == Attempt.Status.PLANNED) {
      store.save(scenario, fingerprint, attempt);
    } else {
      failures.put(scenario.name(), attempt);
      store.discard(scenario);
    }
    listener.ended(scenario.name(), attempt);
  }

  private Tally sumUp(List<ScenarioRow> planned) {
    ResultsTable results = new ResultsTable(scenarios, failures, store);
    store.write(RESULTS, results.csv());
    Consensus consensus = new Consensus(planned, store, listener::note);
    store.write(CONSENSUS, new String(Download.geoJson(consensus.features()), UTF_8));
    store.write(QGIS_STYLE, ShareClass.qgisStyle());
    store.write(SLD, ShareClass.sld());
    store.write(REPORT, new StudyReport(results, consensus).html());
    List<SharedLink> links = consensus.links();
    int unanimous = (int) links.stream().filter(link -> link.share() == 1).count();
    return new Tally(planned.size(), failures, links.size(), unanimous);
  }
}
