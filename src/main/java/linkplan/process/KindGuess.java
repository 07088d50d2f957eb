package linkplan.process;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import linkplan.layer.demand.Portrait;
import linkplan.layer.feature.Words;

/**
 * A kind of network, and why it is taken for that. Words count first: in the attributes' names,
 * then in the layer's name, then in most of an attribute's values. Without any, the shape decides.
 *
 * @param reason completes "because ..."
 */
record KindGuess(NetworkKind kind, String reason) {
  private record Sign(NetworkKind kind, String attributes, String words) {}

  /**
   * In order: a layer of cycle paths also names its streets. Each matches from the start of a word.
   */
  private static final List<Sign> SIGNS =
      List.of(
          new Sign(
              NetworkKind.GRID,
              "volt|kv\\b|v nom|s nom|circuits|bus ?[01]|conductor|spannung|tension",
              "power|electri|transmission|feeder|strom|[0-9]+ ?kv\\b"),
          new Sign(
              NetworkKind.PIPES,
              "diam|pipe|roughness|dn\\b|durchmesser|nennweite",
              "pipe|water|mains\\b|sewer|gas\\b|canalis|rohr|leitung"),
          new Sign(
              NetworkKind.CYCLE,
              "bike|cycl|bicycle|v[eé]lo\\b|fiets|radweg|cicl",
              "bike|cycl|bicycle|v[eé]lo\\b|fiets|radweg|radnetz|cicl"),
          new Sign(
              NetworkKind.METRO,
              "route (id|short|type)|gauge|headway",
              "metro\\b|métro|subway|underground|tram|rail|transit|u bahn|s bahn|gtfs|метро"),
          new Sign(
              NetworkKind.BACKBONE,
              "bandwidth|gbps|fib(re|er)|link ?speed",
              "backbone|fib(re|er)|telecom"),
          new Sign(
              NetworkKind.STREETS,
              "highway|street|road|lanes|maxspeed|oneway|voie|stra(ss|ß)e",
              "street|road|highway|voie|voirie|rues?\\b|stra(ss|ß)e|calle"));

  /** Beyond these widths a network is no city's, and no region's. */
  private static final double CITY_METRES = 150_000;

  private static final double REGION_METRES = 500_000;

  /** Streets have this many lines' ends for each place where lines end, and a tree has two. */
  private static final double MESHED = 2.45;

  /** Most lines of a network this scattered meet no other at their ends. */
  private static final double SCATTERED = 1.6;

  /** City blocks are shorter than this, and the spans between a grid's junctions are longer. */
  private static final double BLOCK_METRES = 600;

  static KindGuess of(Portrait portrait, ProcessRun job) {
    boolean fed = job.layer(Inputs.SOURCES).isPresent();
    List<Sign> signs =
        SIGNS.stream()
            .filter(
                sign -> !fed || sign.kind() == NetworkKind.GRID || sign.kind() == NetworkKind.PIPES)
            .toList();
    // Street files often note cycle lanes on a few of their lines.
    for (Sign sign : signs) {
      Optional<KindGuess> guess =
          portrait.filledFields().stream()
              .filter(field -> has(field, sign.attributes()))
              .findFirst()
              .filter(
                  field ->
                      sign.kind() != NetworkKind.CYCLE
                          || portrait.filledFields().stream()
                              .noneMatch(other -> has(other, "highway|maxspeed")))
              .map(
                  field ->
                      new KindGuess(sign.kind(), "it has the attribute " + Words.quoted(field)))
              .or(
                  () ->
                      sign.kind() == NetworkKind.CYCLE
                          ? byWords(sign, portrait, job)
                          : Optional.empty());
      if (guess.isPresent()) {
        return guess.get();
      }
    }
    return signs.stream()
        .flatMap(sign -> byWords(sign, portrait, job).stream())
        .findFirst()
        .orElseGet(() -> byShape(portrait, job));
  }

  private static Optional<KindGuess> byWords(Sign sign, Portrait portrait, ProcessRun job) {
    String name = job.network().name();
    return has(name, sign.words())
        ? Optional.of(new KindGuess(sign.kind(), "it is called " + Words.quoted(name)))
        : portrait
            .mostValues(value -> has(value, sign.words()))
            .map(
                value ->
                    new KindGuess(
                        sign.kind(),
                        "most of its lines have a value such as " + Words.quoted(value)));
  }

  private static boolean has(String text, String words) {
    String spaced = text.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[_:.-]", " ").toLowerCase(Locale.ROOT);
    return Pattern.compile("(?<!\\p{L})(?:" + words + ")").matcher(spaced).find();
  }

  private static KindGuess byShape(Portrait portrait, ProcessRun job) {
    String across = Words.distance(portrait.widthMetres());
    boolean longLines = portrait.medianLineMetres() > BLOCK_METRES;
    if (job.layer(Inputs.SOURCES).isPresent()) {
      return new KindGuess(
          longLines ? NetworkKind.GRID : NetworkKind.PIPES,
          "it has sources, and its lines are " + (longLines ? "long" : "short"));
    }
    if (portrait.widthMetres() > REGION_METRES
        || (portrait.widthMetres() > CITY_METRES && longLines)) {
      return new KindGuess(NetworkKind.BACKBONE, "it is " + across + " across");
    }
    if (!job.network().hasCoordinates()) {
      return new KindGuess(NetworkKind.BACKBONE, "it is a table of straight links");
    }
    boolean meshed = portrait.endsPerNode() > MESHED;
    if (job.layer(Inputs.NODES).isPresent() && (portrait.serviceField().isPresent() || longLines)) {
      return new KindGuess(
          NetworkKind.METRO, "it has stations along a few lines, and is " + across + " across");
    }
    if (longLines && !portrait.followsRoutes()) {
      return new KindGuess(NetworkKind.BACKBONE, "its lines are long and straight");
    }
    if (meshed && !longLines) {
      return new KindGuess(NetworkKind.STREETS, "its lines are short, and form blocks");
    }
    if (portrait.hasLongSpans()) {
      return new KindGuess(NetworkKind.GRID, "its lines branch, and run in long straight spans");
    }
    return portrait.endsPerNode() < SCATTERED && portrait.followsRoutes()
        ? new KindGuess(NetworkKind.CYCLE, "its lines wind, and lie in many pieces")
        : new KindGuess(NetworkKind.PIPES, "its lines branch, with few loops");
  }
}
