package linkplan.process;

import java.util.List;
import linkplan.layer.feature.Warnings.Rank;
import linkplan.network.BadInputException;
import linkplan.objective.Objective;

/** Checks that the objective, and the inputs that belong to each objective, go together. */
final class Questions {
  private static final double SUSPECT_CHANGE_SECONDS = 20;

  private Questions() {}

  /** An input that only one objective uses chooses that one, unless the user has chosen. */
  static void assumeObjective(ProcessRun job) {
    Request request = job.request();
    if (job.layer(Inputs.TRIPS).isPresent() || request.get(Inputs.BUILD) != Build.LINKS) {
      request.assume(Inputs.OBJECTIVE, Objective.TRAVEL_TIME.label());
    } else if (job.layer(Inputs.SOURCES).isPresent()) {
      request.assume(Inputs.OBJECTIVE, Objective.SUPPLY.label());
    }
  }

  static boolean isAboutTravel(ProcessRun job) {
    return job.request().get(Inputs.OBJECTIVE) == Objective.TRAVEL_TIME
        || job.layer(Inputs.TRIPS).isPresent();
  }

  static void check(ProcessRun job) {
    Request request = job.request();
    Objective objective = request.get(Inputs.OBJECTIVE);
    if (objective == Objective.SUPPLY && job.layer(Inputs.SOURCES).isEmpty()) {
      throw new BadInputException(
          "The objective supply needs `sources`: a layer of tanks, plants or substations. Without them, set `objective` to link-failure.");
    }
    if (request.get(Inputs.BUILD) != Build.LINKS
        && (objective != Objective.TRAVEL_TIME || request.find(Inputs.PENALTY_FIELD).isEmpty())) {
      throw new BadInputException(
          "An upgrade takes an edge's penalty to 1, so `build` needs `penaltyField` and the objective travel-time. Give those, or set `build` to links.");
    }
    if (objective != Objective.TRAVEL_TIME && job.layer(Inputs.TRIPS).isPresent()) {
      job.warnings()
          .add(
              Rank.MATERIAL,
              "`trips` has no effect on %s. To plan for them, set `objective` to travel-time."
                  .formatted(objective.label()));
    }
    if (objective != Objective.SUPPLY && job.layer(Inputs.SOURCES).isPresent()) {
      job.warnings()
          .add(
              Rank.MATERIAL,
              "`sources` has no effect on %s. To plan for them, set `objective` to supply."
                  .formatted(objective.label()));
    }
    if (!isAboutTravel(job)) {
      unused(
          job,
          "unless `objective` is travel-time",
          Inputs.all().stream().filter(input -> input.group() == Input.Group.TRAVEL).toList());
    } else {
      checkTravel(job);
    }
    if (job.layer(Inputs.CORRIDORS).isEmpty()) {
      unused(job, "without `corridors`", List.of(Inputs.CORRIDOR_SNAP, Inputs.CORRIDOR_PENALTY));
    }
    if (job.layer(Inputs.TRIPS).isEmpty()) {
      unused(job, "without `trips`", List.of(Inputs.TRIPS_FIELD, Inputs.ID_FIELD));
    }
  }

  private static void checkTravel(ProcessRun job) {
    Request request = job.request();
    if (job.layer(Inputs.TRIPS).isPresent()) {
      unused(job, "with `trips`", List.of(Inputs.TRIP_LENGTH));
    }
    if (request.find(Inputs.LINE_FIELD).isEmpty()) {
      unused(job, "without `lineField`", List.of(Inputs.CHANGE_TIME));
    } else if (request.find(Inputs.CHANGE_TIME).isEmpty()) {
      job.warnings()
          .add(
              Rank.MATERIAL,
              "Changing between lines takes no time. To count it, set `changeTime` to 5min.");
    }
    request
        .text(Inputs.CHANGE_TIME)
        .filter(text -> text.matches("[\\d.]+"))
        .filter(
            text ->
                request.get(Inputs.CHANGE_TIME) > 0
                    && 60 * request.get(Inputs.CHANGE_TIME) < SUSPECT_CHANGE_SECONDS)
        .ifPresent(
            text ->
                job.warnings()
                    .add(
                        Rank.ARTEFACT,
                        "A plain time is in seconds. If a change takes %s minutes, set `changeTime` to %<smin."
                            .formatted(text)));
  }

  private static void unused(ProcessRun job, String why, List<Input<?>> inputs) {
    Cautions.unused(job, why, inputs.stream().filter(job.request()::isGiven).toList());
  }
}
