package linkplan.process;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linkplan.layer.topology.MappedNetwork;
import linkplan.objective.model.Curve;
import org.jspecify.annotations.Nullable;

/** The {@code summary} output, key by key. */
final class Summary {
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

  /** Ends with what every summary has. */
  String json() {
    put("seconds", Math.round(job.seconds() * 1000) / 1000.0);
    put("warnings", job.warnings().list());
    put("options", job.options());
    return Json.of(values);
  }
}
