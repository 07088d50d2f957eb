package linkplan.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import linkplan.process.LinkplanProcessFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "evaluate",
    description = "Score a network, and links that you drew, under every objective.",
    footer = {
      "%nExample:",
      "  linkplan evaluate roads.shp --links my-plan.geojson --report report.html"
    })
final class EvaluateCommand extends ProcessCommand {
  @Mixin private final PlanOutputs more = new PlanOutputs();

  EvaluateCommand() {
    super(LinkplanProcessFactory.EVALUATE, List.of("links"));
  }

  @Override
  PlanOutputs more() {
    return more;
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
