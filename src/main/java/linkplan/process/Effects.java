package linkplan.process;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import linkplan.layer.result.Results;
import linkplan.network.Monitor;
import linkplan.report.Findings;
import linkplan.search.api.Settings;

/** What a plan does, in the planner's own units. */
interface Effects {
  static Effects of(Study study, Ranking ranking, Settings settings, Monitor monitor) {
    return switch (study.objective) {
      case TRAVEL_TIME -> new TravelEffects(study, ranking, settings, monitor);
      case SUPPLY -> new SupplyEffects(study, ranking);
      default -> new ShapeEffects(study.objective, ranking.curve());
    };
  }

  /** Completes "Building these links ...". */
  String change();

  /** The network as it stands, as a sentence. */
  String today();

  /** For the top of the report. */
  List<Findings.Tile> tiles();

  /** For the summary. */
  default Map<String, Object> figures() {
    return Map.of();
  }

  /** The trips that a project carries, and the hours that it saves. */
  default Optional<Results.Use> use(int project) {
    return Optional.empty();
  }

  default List<Results.Flow> flows() {
    return List.of();
  }

  default List<Results.Benefit> benefits() {
    return List.of();
  }
}
