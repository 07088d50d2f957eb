package linkplan.report;

/**
 * How this run's costs are shown. A length in the search's own space means nothing to a reader, so
 * it becomes a share of the budget, or of the links' total when there is no budget.
 *
 * @param whole the budget, or else all that the links cost
 */
record Costs(Findings.CostUnit unit, double whole, String wholeName) {
  static Costs of(Findings findings) {
    Findings.Search search = findings.search();
    return search != null
        ? new Costs(findings.costUnit(), search.budget(), "budget")
        : new Costs(findings.costUnit(), spent(findings), "total");
  }

  static double spent(Findings findings) {
    return findings.links().stream().mapToDouble(Findings.ShownLink::cost).sum();
  }

  String text(double cost) {
    return switch (unit) {
      case METRES -> Figures.length(cost);
      case MONEY -> Figures.money(cost);
      case SPACE -> share(cost);
    };
  }

  String share(double cost) {
    return Figures.percent(whole > 0 ? cost / whole : 0);
  }

  String heading() {
    return unit == Findings.CostUnit.SPACE ? "Share of " + wholeName : "Cost";
  }

  String axisTitle() {
    return switch (unit) {
      case METRES -> whole >= 2000 ? "Spent, in kilometres" : "Spent, in metres";
      case MONEY -> whole >= 2e6 ? "Spent, in millions" : "Spent";
      case SPACE -> "Spent, as a percentage of the " + wholeName;
    };
  }

  double onAxis(double cost) {
    return switch (unit) {
      case METRES -> whole >= 2000 ? cost / 1000 : cost;
      case MONEY -> whole >= 2e6 ? cost / 1e6 : cost;
      case SPACE -> whole > 0 ? 100 * cost / whole : 0;
    };
  }
}
