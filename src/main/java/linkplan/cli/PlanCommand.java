package linkplan.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import linkplan.process.LinkplanProcessFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "plan",
    description = "Choose the new links that improve a network most for a budget.",
    footer = {
      "%nExample:",
      "  linkplan plan roads.shp --budget 5km -o links.gpkg --report report.html"
    })
final class PlanCommand extends ProcessCommand {
  @Mixin private final PlanOutputs more = new PlanOutputs();

  PlanCommand() {
    super(LinkplanProcessFactory.PLAN, List.of("links"));
  }

  @Override
  PlanOutputs more() {
    return more;
  }

  /** A search is never thrown away: it goes to the first free name in the current folder. */
  @Override
  String defaultOutput(String networkName) {
    String stem = networkName.replaceAll("[^\\p{L}\\d._-]", "_") + "-links";
    String name = stem + ".geojson";
    for (int n = 2; Files.exists(Path.of(name)); n++) {
      name = stem + "-" + n + ".geojson";
    }
    return name;
  }

  @Override
  List<String> describe(SummaryReader summary, Map<String, Object> result) {
    List<String> lines = new ArrayList<>(ClosingLines.network(summary));
    if (summary.has("before")) {
      lines.add(ClosingLines.score(summary.text("objective"), summary));
    }
    if (summary.count("links") == 0) {
      lines.add(summary.text("reason"));
    }
    lines.addAll(ClosingLines.links(summary, Outputs.layer(result, "links")));
    return lines;
  }
}
