package linkplan.process;

import java.util.Arrays;
import java.util.stream.Stream;
import linkplan.layer.demand.Places;
import linkplan.layer.demand.Portrait;
import linkplan.layer.draft.Join;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Words;
import linkplan.layer.inspect.Gaps;
import linkplan.layer.topology.MappedNetwork;
import linkplan.objective.Objective;

/** The one table of kinds of network. A kind only sets defaults: an input that is given wins. */
enum NetworkKind {
  AUTO(""),
  BACKBONE("objective=efficiency"),
  METRO(
      "objective=travel-time transfer=300m mend=20m speed=35 changeTime=5min tripLength=10km minLength=2km reach=8 clearance=500m"),
  STREETS("objective=travel-time mend=10m speed=30 tripLength=3km minLength=10m noCrossing=true"),
  CYCLE(
      "objective=travel-time mend=15m speed=15 tripLength=3km minLength=15m reach=5 corridorPenalty=2"),
  PIPES("objective=link-failure mend=1m reach=3"),
  GRID("objective=link-failure mend=10m");

  /**
   * Places are set so that there are about this many along the lines, which a search takes in
   * seconds.
   */
  private static final double PLACES = 800;

  /** Round distances, from one for a village to one for a continent. */
  private static final double[] SPACINGS_METRES = {
    100, 150, 200, 300, 500, 1e3, 2e3, 5e3, 1e4, 2e4, 5e4, 1e5
  };

  /** A metro's stations lie about this far apart, when it has no layer of them. */
  private static final double STATION_METRES = 1_000;

  /** Streets and paths are joined at least this often, however long the network is. */
  private static final double WIDEST_STREET_SPACING_METRES = 500;

  /**
   * A substation is at most this wide, and this many times narrower than a typical line is long.
   */
  private static final double WIDEST_SUBSTATION_METRES = 200;

  private static final double LINES_TO_A_YARD = 100;

  /**
   * A shorter link along a street is little but its two connections, and the street can be ridden
   * meanwhile.
   */
  private static final String SHORTEST_ON_STREET = "50m";

  private final String defaults;

  NetworkKind(String defaults) {
    this.defaults = defaults;
  }

  /**
   * Sets the defaults of the kind that was given or is guessed, and of the question that the inputs
   * ask.
   */
  static void apply(ProcessRun job) {
    Questions.assumeObjective(job);
    Request request = job.request();
    NetworkKind given = request.find(Inputs.KIND).orElse(null);
    if (given == null) {
      return;
    }
    request.assume(Inputs.SPACE, "ground");
    Portrait portrait = new Portrait(job.network(), job.reading(), job.strictMonitor());
    KindGuess guess =
        given == AUTO ? KindGuess.of(portrait, job) : new KindGuess(given, "it was given");
    job.setKind(guess);
    guess.kind().assume(job, portrait);
  }

  private void assume(ProcessRun job, Portrait portrait) {
    Request request = job.request();
    boolean utility = this == PIPES || this == GRID;
    boolean stations = job.layer(Inputs.NODES).isPresent();
    boolean tripsNeedIds =
        !stations
            && job.layer(Inputs.PLACES_LAYER).isEmpty()
            && job.layer(Inputs.TRIPS).filter(trips -> !trips.hasCoordinates()).isPresent();
    if ((utility || tripsNeedIds)
        && Stream.of(Inputs.FROM_FIELD, Inputs.TO_FIELD, Inputs.LEVEL_FIELD, Inputs.SPACING)
            .noneMatch(request::isGiven)
        && request.get(Inputs.JOIN) == Join.TOUCHING) {
      portrait
          .idFields()
          .ifPresent(
              fields -> {
                request.assume(Inputs.FROM_FIELD, fields.get(0));
                request.assume(Inputs.TO_FIELD, fields.get(1));
              });
    }
    boolean byIds = request.find(Inputs.FROM_FIELD).isPresent();
    if (!stations && !byIds && (this != BACKBONE || portrait.followsRoutes())) {
      request.assume(Inputs.SPACING, Words.distance(spacing(portrait.metres())));
    }
    if (!utility && this != BACKBONE) {
      assumeAttributes(job, portrait);
    }
    job.layer(Inputs.NODES)
        .filter(layer -> job.layer(Inputs.PLACES_LAYER).isEmpty())
        .flatMap(Places::usualWeight)
        .ifPresent(field -> request.assume(Inputs.WEIGHT_FIELD, field.name()));
    if (this == CYCLE
        && job.layer(Inputs.CORRIDORS).isPresent()
        && hasEffect(Inputs.MIN_LENGTH, SHORTEST_ON_STREET, job)) {
      request.assume(Inputs.MIN_LENGTH, SHORTEST_ON_STREET);
    }
    if (this == GRID && byIds) {
      // A file of lines leaves out the transformers between the buses of one substation.
      String yard =
          Words.distance(
              Math.max(
                  1,
                  Math.min(
                      WIDEST_SUBSTATION_METRES,
                      Math.floor(portrait.medianLineMetres() / LINES_TO_A_YARD))));
      request.assume(Inputs.MEND, yard);
    }
    if (utility && !byIds && !request.isGiven(Inputs.MEND)) {
      Gaps.goodMend(
              MappedNetwork.of(
                  job.network(), job.reading(), new Warnings(), job.strictMonitor().part(0, 0)),
              job.strictMonitor().part(0, 0))
          .ifPresent(metres -> request.assume(Inputs.MEND, Words.distance(metres)));
    }
    for (String setting : defaults.split(" ", -1)) {
      String[] parts = setting.split("=", 2);
      Input<?> input =
          Inputs.all().stream()
              .filter(some -> some.name().equals(parts[0]))
              .findFirst()
              .orElseThrow();
      if (hasEffect(input, parts[1], job)) {
        request.assume(input, parts[1]);
      }
    }
  }

  private double spacing(double metres) {
    double round =
        Arrays.stream(SPACINGS_METRES)
            .filter(spacing -> spacing >= metres / PLACES)
            .findFirst()
            .orElse(SPACINGS_METRES[SPACINGS_METRES.length - 1]);
    return switch (this) {
      case METRO -> Math.max(STATION_METRES, round);
      case STREETS, CYCLE ->
          metres / WIDEST_STREET_SPACING_METRES < 100 * PLACES
              ? Math.min(WIDEST_STREET_SPACING_METRES, round)
              : round;
      default -> round;
    };
  }

  private void assumeAttributes(ProcessRun job, Portrait portrait) {
    Request request = job.request();
    if (!request.isGiven(Inputs.SPEED) && !request.isGiven(Inputs.SPEED_FIELD)) {
      portrait
          .filledNumbers("minutes", 0)
          .ifPresent(field -> request.assume(Inputs.TIME_FIELD, field));
    }
    if (this == METRO) {
      portrait.serviceField().ifPresent(field -> request.assume(Inputs.LINE_FIELD, field));
      return;
    }
    portrait
        .filledNumbers("penalty", 1)
        .ifPresent(field -> request.assume(Inputs.PENALTY_FIELD, field));
    boolean forTime =
        !request.isGiven(Inputs.OBJECTIVE)
            || request.get(Inputs.OBJECTIVE) == Objective.TRAVEL_TIME;
    if (forTime && request.find(Inputs.PENALTY_FIELD).isPresent()) {
      boolean wantsLinks =
          Stream.of(Inputs.CORRIDORS, Inputs.SHORTLIST, Inputs.NEW_NODES)
              .anyMatch(input -> job.layer(input).isPresent());
      request.assume(Inputs.BUILD, wantsLinks ? "both" : "upgrades");
    }
  }

  /** A default is left out where it would do nothing, or would contradict what was given. */
  private static boolean hasEffect(Input<?> input, String value, ProcessRun job) {
    Request request = job.request();
    return switch (input.name()) {
      case "transfer" -> job.layer(Inputs.NODES).isPresent();
      case "mend" -> request.find(Inputs.FROM_FIELD).isEmpty();
      case "speed" ->
          request.find(Inputs.TIME_FIELD).isEmpty() && !request.isGiven(Inputs.SPEED_FIELD);
      case "changeTime" -> request.find(Inputs.LINE_FIELD).isPresent();
      case "tripLength" -> job.layer(Inputs.TRIPS).isEmpty();
      case "noCrossing" ->
          Stream.of(Inputs.CORRIDORS, Inputs.SHORTLIST, Inputs.NEW_NODES)
              .allMatch(some -> job.layer(some).isEmpty());
      case "corridorPenalty" -> job.layer(Inputs.CORRIDORS).isPresent();
      case "reach", "clearance" -> job.layer(Inputs.SHORTLIST).isEmpty();
      case "minLength" ->
          job.layer(Inputs.SHORTLIST).isEmpty()
              && job.layer(Inputs.NEW_NODES).isEmpty()
              && Inputs.MIN_LENGTH.syntax().parser().apply(value).orElseThrow()
                  < request.find(Inputs.MAX_LENGTH).orElse(Double.MAX_VALUE);
      default -> true;
    };
  }
}
