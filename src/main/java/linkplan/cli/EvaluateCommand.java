package linkplan.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import linkplan.process.LinkplanProcessFactory;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "evaluate",
    description = "Score a network, and links that you drew, under every objective.",
    footer = {
      "%nExample:",
      "  linkplan evaluate roads.shp --links my-plan.geojson --report report.html"
    })
final class EvaluateCommand extends ProcessCommand {
  @Option(
      names = "--report",
      order = 3,
      paramLabel = "FILE",
      description = "Write a printable HTML report.")
  private @Nullable String report;

  EvaluateCommand() {
    super(LinkplanProcessFactory.EVALUATE, List.of("links"));
  }

  @Override
  @Nullable String report() {
    return report;
  }

  @Override
  List<String> describe(SummaryReader summary, Map<String, Object> result) {
    List<String> lines = new ArrayList<>(ClosingLines.network(summary));
    SummaryReader objectives = summary.part("objectives");
    for (String objective : objectives.keys()) {
      lines.add(ClosingLines.score(objective, objectives.part(objective)));
    }
    lines.addAll(ClosingLines.links(summary, Outputs.layer(result, "links")));
    return lines;
  }
}
