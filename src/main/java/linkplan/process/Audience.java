package linkplan.process;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linkplan.layer.feature.Warnings;
import linkplan.network.BadInputException;

/**
 * Which of a job's outputs will be read. Warnings travel in the summary and the report, so a job
 * whose caller takes neither fails where it would have warned that its result means nothing.
 *
 * @param wanted empty when the caller gets every output, and chooses afterwards
 */
record Audience(Task task, Optional<? extends Collection<?>> wanted) {
  static Audience of(Task task, Map<String, Object> inputs) {
    return inputs.get(LinkplanProcessFactory.WANTED_OUTPUTS) instanceof Collection<?> names
        ? new Audience(task, Optional.of(names))
        : new Audience(task, GeoServerRequest.wantedOutputs(task));
  }

  static Audience ofStyle(Task task) {
    return new Audience(task, Optional.of(List.of(task.outputs().get(0).key())));
  }

  boolean asksFor(Output output) {
    return task.outputs().contains(output)
        && wanted.filter(w -> w.contains(output.key())).isPresent();
  }

  private boolean readsWarnings() {
    return (wanted.isEmpty() && task.outputs().contains(Output.SUMMARY))
        || asksFor(Output.SUMMARY)
        || asksFor(Output.REPORT);
  }

  void requireHeard(Warnings warnings) {
    requireHeard(warnings.atLeast(Warnings.Rank.MISREAD));
  }

  void requireHeard(List<String> grave) {
    if (!grave.isEmpty() && !readsWarnings()) {
      throw new BadInputException(
          "%s This request returns no warnings, so it is refused. To go on all the same, ask %s for its summary too."
              .formatted(
                  String.join(" ", grave),
                  (task == Task.QUICK_PLAN ? Task.PLAN : task).processName().getURI()));
    }
  }
}
