package linkplan.process;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import linkplan.layer.candidate.Budget;
import linkplan.process.Input.Group;
import org.geotools.api.feature.type.Name;
import org.geotools.feature.NameImpl;

/** The four processes: what each is called, takes and gives. */
enum Task {
  PLAN(
      "Plan",
      "Plan new links",
      "Chooses the new links that improve a network most for a budget, and ranks them in build"
          + " order."),
  QUICK_PLAN(
      "QuickPlan",
      "Plan new links, with default settings",
      "Plan with three inputs and one output, for generic WPS clients."),
  EVALUATE(
      "Evaluate",
      "Score links that you drew",
      "Ranks and scores your own new links, and gives the network's score before and after under"
          + " every objective."),
  INSPECT(
      "Inspect",
      "Show how a network is understood",
      "Gives the edges and nodes that a layer of lines turns into, and the places where it may"
          + " not connect as you meant.");

  /** Evaluate needs no budget, so there it has no default. */
  static final Input<Budget> OPTIONAL_BUDGET =
      Group.PRICES
          .input(Inputs.BUDGET.name(), Inputs.BUDGET.title(), Inputs.BUDGET.syntax())
          .help(
              "A budget to compare the links' cost with: 10%, 25km, or a plain sum of money. It"
                  + " also sets the unit of cost.");

  private final String localName;
  final String title;
  final String description;

  Task(String localName, String title, String description) {
    this.localName = localName;
    this.title = title;
    this.description = description;
  }

  Name processName() {
    return new NameImpl(LinkplanProcessFactory.NAMESPACE, localName);
  }

  List<Input<?>> inputs() {
    List<Input<?>> inputs = new ArrayList<>(Inputs.all().stream().filter(this::takes).toList());
    if (this == EVALUATE) {
      inputs.add(inputs.indexOf(Inputs.COST_PER_KM), OPTIONAL_BUDGET);
    }
    return inputs;
  }

  List<Output> outputs() {
    return switch (this) {
      case PLAN, EVALUATE ->
          List.of(Output.LINKS, Output.SUMMARY, Output.REPORT, Output.FLOWS, Output.BENEFITS);
      case QUICK_PLAN -> List.of(Output.LINKS);
      case INSPECT -> List.of(Output.EDGES, Output.NODES, Output.PROBLEMS, Output.SUMMARY);
    };
  }

  private boolean takes(Input<?> input) {
    return switch (this) {
      case PLAN -> !input.equals(Inputs.LINKS);
      case QUICK_PLAN ->
          input.group() == Group.BASIC && !Set.of(Inputs.LINKS, Inputs.KIND).contains(input);
      case EVALUATE ->
          input.group() != Group.TREE_SEARCH
              && !Set.of(
                      Inputs.BUDGET,
                      Inputs.REACH,
                      Inputs.METHOD,
                      Inputs.CLEARANCE,
                      Inputs.LOCKED,
                      Inputs.VETOED)
                  .contains(input);
      case INSPECT -> Inputs.shapesNetwork(input);
    };
  }
}
