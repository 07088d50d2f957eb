package linkplan.process;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkplan.layer.feature.Warnings.Rank;
import linkplan.layer.topology.MappedNetwork;
import linkplan.objective.model.Curve;
import org.jspecify.annotations.Nullable;

/** The {@code summary} output, key by key. */
final class Summary {
  private static final Pattern SUGGESTION =
      Pattern.compile("[Ss]et `(\\w+)` to (\\S+?)(?=[.,;]?(?: |$))");

  private final ProcessRun job;
  private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

  /** For a job that ended before it had a network: it has the keys, with no figures. */
  Summary(ProcessRun job) {
    this.job = job;
    List.of("nodes", "edges", "components", "lengthMetres").forEach(key -> put(key, null));
  }

  Summary(ProcessRun job, MappedNetwork mapped) {
    this(job);
    put("nodes", mapped.network().nodeCount());
    put("edges", mapped.network().edgeCount());
    put("components", mapped.components());
    put("lengthMetres", mapped.lengthMetres());
    put("drawnMetres", mapped.drawnMetres());
    if (job.layer(Inputs.NODES).isPresent()) {
      put("stations", mapped.stations());
    }
    put("space", Syntax.label(mapped.space()));
  }

  void put(String key, @Nullable Object value) {
    values.put(key, value);
  }

  static Map<String, Object> scores(Curve curve) {
    Map<String, Object> scores = new LinkedHashMap<>();
    scores.put("before", curve.before());
    scores.put("after", curve.after());
    scores.put("gain", curve.gain());
    scores.put("exact", curve.exact());
    if (!curve.exact()) {
      scores.put("standardError", curve.standardError());
      scores.put("gainStandardError", curve.gainStandardError());
      scores.put("samples", curve.samples());
    }
    return scores;
  }

  /** The settings that warnings suggest, for a front end to apply. */
  private List<Map<String, Object>> suggestions() {
    List<Map<String, Object>> found = new ArrayList<>();
    List<String> warnings = job.warnings().list();
    for (int k = 0; k < warnings.size(); k++) {
      // Users' own text is in quotation marks, and suggests nothing.
      Matcher match = SUGGESTION.matcher(warnings.get(k).replaceAll("\"[^\"]*\"", ""));
      while (match.find()) {
        if (Inputs.all().stream()
            .anyMatch(
                input ->
                    input.name().equals(match.group(1))
                        && input.syntax().parser().apply(match.group(2)).isPresent())) {
          found.add(
              new TreeMap<>(
                  Map.of("warning", k, "input", match.group(1), "value", match.group(2))));
        }
      }
    }
    return found;
  }

  /** Ends with what every summary has. */
  String json() {
    job.kind()
        .ifPresent(
            guess -> {
              put("kind", Syntax.label(guess.kind()));
              put("kindReason", guess.reason());
            });
    put("trust", job.warnings().atLeast(Rank.ARTEFACT).isEmpty() ? "ok" : "check");
    put("seconds", Math.round(job.seconds() * 1000) / 1000.0);
    put("warnings", job.warnings().list());
    put("suggestions", suggestions());
    put("options", job.options());
    return Json.of(values);
  }
}
