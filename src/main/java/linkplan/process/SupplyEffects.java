package linkplan.process;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import linkplan.layer.feature.Words;
import linkplan.layer.project.Scheme;
import linkplan.layer.result.Results;
import linkplan.objective.cut.Supply;
import linkplan.report.Figures;
import linkplan.report.Findings;

/** Who loses their supply when a line breaks, before and after. */
final class SupplyEffects implements Effects {
  private final Study study;
  private final Scheme scheme;
  private final double weight;
  private final double before;
  private final double after;

  SupplyEffects(Study study, Ranking ranking) {
    this.study = study;
    scheme = ranking.scheme();
    weight = IntStream.range(0, study.network.nodeCount()).mapToDouble(study.network::weight).sum();
    before = Math.max(0, weight * (1 - ranking.curve().before()));
    after = Math.max(0, weight * (1 - ranking.curve().after()));
  }

  private double fall() {
    return before > 0 ? 1 - after / before : 0;
  }

  @Override
  public String change() {
    return "%s the demand that is without supply after an average break by %s, from %s to %s of %s"
        .formatted(
            after > before ? "raises" : "cuts",
            Figures.percent(Math.abs(fall())),
            Words.amount(before),
            Words.amount(after),
            Words.amount(weight));
  }

  @Override
  public String today() {
    return "Today, a demand of %s out of %s is without supply after an average break."
        .formatted(Words.amount(before), Words.amount(weight));
  }

  @Override
  public List<Findings.Tile> tiles() {
    return List.of(
        new Findings.Tile(Figures.rise(-fall(), 1), "demand cut off by a break"),
        new Findings.Tile(Words.amount(after), "cut off, down from " + Words.amount(before)));
  }

  @Override
  public Map<String, Object> figures() {
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("cutOffBefore", before);
    figures.put("cutOffAfter", after);
    return figures;
  }

  @Override
  public List<Results.Benefit> benefits() {
    Supply supply = new Supply(scheme.network(), scheme.links(), scheme.demand().sources());
    double[] was = supply.exposure(new int[0]);
    double[] is = supply.exposure(IntStream.range(0, scheme.links().size()).toArray());
    return IntStream.range(0, study.network.nodeCount())
        .filter(node -> study.network.weight(node) > 0)
        .mapToObj(
            node ->
                new Results.Benefit(
                    study.mapped.nodes().get(node),
                    study.network.weight(node),
                    was[node],
                    is[node]))
        .toList();
  }
}
