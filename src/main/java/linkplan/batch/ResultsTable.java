package linkplan.batch;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import linkplan.format.write.Download;
import linkplan.process.LinkplanProcessFactory;

/** A row for each scenario. Summaries are read as they are needed, and never all held at once. */
record ResultsTable(List<ScenarioRow> scenarios, Map<String, Attempt> failures, Store store) {
  private static final List<String> LEADING =
      List.of("before", "after", "spent", "gain", "links", "budget", "costUnit");

  /** The inputs in which scenarios differ, in the order of the table of inputs. */
  List<String> varied() {
    return PlanInputs.names().stream()
        .filter(
            input -> scenarios.stream().map(s -> s.shown(input)).distinct().limit(2).count() > 1)
        .toList();
  }

  StoredSummary summary(ScenarioRow scenario) {
    return failures.containsKey(scenario.name()) ? StoredSummary.NONE : store.summary(scenario);
  }

  /** Empty for a scenario that was planned. */
  String cause(ScenarioRow scenario) {
    Attempt failure = failures.get(scenario.name());
    return failure == null ? "" : plain(failure.cause());
  }

  /** A message with its inputs called as the table's columns are. */
  static String plain(String message) {
    return LinkplanProcessFactory.renameInputs(message, UnaryOperator.identity());
  }

  String csv() {
    Set<String> figures = new LinkedHashSet<>(LEADING);
    scenarios.forEach(scenario -> figures.addAll(summary(scenario).figures().keySet()));
    figures.remove(Store.SEAL);
    LEADING.forEach(figures::remove);
    List<String> varied = varied();

    List<Object> header = new ArrayList<>(List.of("name", "status"));
    header.addAll(LEADING);
    header.add("error");
    varied.forEach(input -> header.add("input_" + input));
    header.addAll(figures);
    header.add("warnings");
    StringBuilder text = new StringBuilder(Download.csvLine(header));
    for (ScenarioRow scenario : scenarios) {
      StoredSummary summary = summary(scenario);
      List<Object> row =
          new ArrayList<>(
              List.of(scenario.name(), failures.containsKey(scenario.name()) ? "failed" : "ok"));
      LEADING.forEach(key -> row.add(summary.figures().getOrDefault(key, "")));
      row.add(cause(scenario));
      varied.forEach(input -> row.add(scenario.shown(input)));
      figures.forEach(key -> row.add(summary.figures().getOrDefault(key, "")));
      row.add(plain(String.join(" ", summary.warnings())));
      text.append(Download.csvLine(row));
    }
    // Excel takes a file for UTF-8 only by its byte-order mark, which other tools trip over.
    return text.chars().anyMatch(c -> c > Byte.MAX_VALUE) ? "\uFEFF" + text : text.toString();
  }
}
