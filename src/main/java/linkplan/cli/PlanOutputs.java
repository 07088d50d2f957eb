package linkplan.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for what plan and evaluate give besides their links and their summary. */
final class PlanOutputs {
  @Option(
      names = "--report",
      order = 3,
      paramLabel = "FILE",
      description = "Write a printable HTML report.")
  @Nullable String report;

  @Option(
      names = "--flows",
      order = 3,
      paramLabel = "FILE",
      description = "For travel-time, write the trips on each edge and link, before and after.")
  private @Nullable String flows;

  @Option(
      names = "--benefits",
      order = 3,
      paramLabel = "FILE",
      description = "For travel-time and supply, write what each place suffers before and after.")
  private @Nullable String benefits;

  /** The location of each layer that is asked for. */
  Map<String, String> layers() {
    Map<String, String> layers = new LinkedHashMap<>();
    Optional.ofNullable(flows).ifPresent(location -> layers.put("flows", location));
    Optional.ofNullable(benefits).ifPresent(location -> layers.put("benefits", location));
    return layers;
  }
}
