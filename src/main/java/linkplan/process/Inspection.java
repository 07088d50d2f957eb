package linkplan.process;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linkplan.layer.draft.Flaw;
import linkplan.layer.feature.Words;
import linkplan.layer.inspect.Diagnosis;
import linkplan.layer.inspect.Gaps;
import linkplan.layer.result.Results;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.Monitor;

/** Inspect: the network as it was understood. */
final class Inspection {
  private Inspection() {}

  static Outcome run(ProcessRun job) {
    Monitor monitor = job.strictMonitor();
    MappedNetwork mapped = job.mapped(monitor.part(0, 0.6));
    Summary summary = new Summary(job, mapped);
    Gaps.warn(mapped, job.warnings(), monitor.part(0.6, 0.65))
        .flatMap(mend -> Gaps.harmlessSnap(mapped, mend, monitor.part(0.65, 0.7)))
        .ifPresent(snap -> summary.put("suggestedSnap", Words.distance(snap)));
    List<Flaw> problems = Diagnosis.of(mapped, job.warnings(), monitor.part(0.7, 0.95));
    Map<String, Long> counts = new LinkedHashMap<>();
    for (Flaw.Kind kind : Flaw.Kind.values()) {
      counts.put(kind.label(), problems.stream().filter(problem -> problem.kind() == kind).count());
    }
    summary.put("problems", counts);
    return new Outcome()
        .with(Output.EDGES, Results.edges(mapped, monitor))
        .with(Output.NODES, Results.nodes(mapped, monitor))
        .with(Output.PROBLEMS, Results.problems(mapped, problems))
        .withSummary(summary.json());
  }
}
