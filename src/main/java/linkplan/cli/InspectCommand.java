package linkplan.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import linkplan.process.LinkplanProcessFactory;
import linkplan.report.Figures;
import picocli.CommandLine.Command;

@Command(
    name = "inspect",
    description = "Show how a layer is understood as a network, and where it may not connect.",
    footer = {"%nExample:", "  linkplan inspect roads.shp --snap 2m -o understood.gpkg"})
final class InspectCommand extends ProcessCommand {
  InspectCommand() {
    super(LinkplanProcessFactory.INSPECT, List.of("edges", "nodes", "problems"));
  }

  @Override
  List<String> describe(SummaryReader summary, Map<String, Object> result) {
    List<String> lines = new ArrayList<>(ClosingLines.network(summary));
    SummaryReader problems = summary.part("problems");
    List<String> found =
        problems.keys().stream()
            .filter(kind -> problems.count(kind) > 0)
            .map(kind -> Figures.count(problems.count(kind), noun(kind)))
            .toList();
    lines.add(
        ClosingLines.line("problems", found.isEmpty() ? "none found" : String.join(", ", found)));
    return lines;
  }

  private static String noun(String kind) {
    return kind.equals("mended") ? "mended gap" : kind.replaceAll("[-_]", " ");
  }
}
