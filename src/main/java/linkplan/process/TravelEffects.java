package linkplan.process;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkplan.layer.feature.Words;
import linkplan.layer.project.Work;
import linkplan.layer.result.Results;
import linkplan.network.Link;
import linkplan.network.Monitor;
import linkplan.objective.trips.Traffic;
import linkplan.objective.trips.Travel;
import linkplan.objective.trips.Trips;
import linkplan.report.Figures;
import linkplan.report.Findings;
import linkplan.search.Planner;
import linkplan.search.api.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The minutes that trips take, and where they go, before and after. Today's routes are only traced
 * if they are asked for.
 */
final class TravelEffects implements Effects {
  private final Study study;
  private final Ranking ranking;
  private final Settings settings;
  private final Travel travel;
  private final Traffic after;
  private final double idealMinutes;
  private @Nullable Traffic before;

  TravelEffects(Study study, Ranking ranking, Settings settings, Monitor monitor) {
    this.study = study;
    this.ranking = ranking;
    this.settings = settings;
    travel = ranking.scheme().demand().travel().orElseThrow();
    after =
        Planner.measure(
            settings,
            monitor,
            resources -> new Traffic(travel, ranking.scheme().byProject(), resources));
    idealMinutes = after.idealMinutes();
  }

  private synchronized Traffic before() {
    if (before == null) {
      before =
          ranking.projects().isEmpty()
              ? after
              : Planner.measure(
                  settings,
                  study.job.laterMonitor(),
                  resources -> new Traffic(travel, List.of(), resources));
    }
    return before;
  }

  private double minutesBefore() {
    return idealMinutes / ranking.curve().before();
  }

  private double minutesAfter() {
    return idealMinutes / ranking.curve().after();
  }

  private double hours(double minutesEach) {
    return travel.trips().total() * minutesEach / 60;
  }

  private String shown(double minutes) {
    return Figures.toShow(minutes, minutesBefore() - minutesAfter());
  }

  private String overTrips() {
    return (study.hasRealTrips() ? "over " : "for every ")
        + Words.amount(travel.trips().total())
        + " trips";
  }

  @Override
  public String change() {
    return "cuts the mean trip from %s to %s minutes, which saves %s hours %s"
        .formatted(
            shown(minutesBefore()),
            shown(minutesAfter()),
            Words.amount(hours(minutesBefore() - minutesAfter())),
            overTrips());
  }

  @Override
  public String today() {
    return "Today, the mean trip takes %s minutes.".formatted(shown(minutesBefore()));
  }

  @Override
  public List<Findings.Tile> tiles() {
    double saved = minutesBefore() - minutesAfter();
    Findings.Tile each =
        new Findings.Tile(
            saved < 1 ? Figures.digits(60 * saved, 2) + " s" : Figures.digits(saved, 2) + " min",
            "saved on a mean trip of " + shown(minutesBefore()) + " min");
    return List.of(
        each, new Findings.Tile(Words.amount(hours(saved)) + " h", "saved " + overTrips()));
  }

  @Override
  public Map<String, Object> figures() {
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("trips", travel.trips().total());
    figures.put("minutesBefore", minutesBefore());
    figures.put("minutesAfter", minutesAfter());
    figures.put("hoursSaved", hours(minutesBefore() - minutesAfter()));
    return figures;
  }

  @Override
  public Optional<Results.Use> use(int project) {
    double score = ranking.curve().scores().get(project);
    return Optional.of(
        new Results.Use(
            after.onProject(project),
            hours(
                idealMinutes / (score - ranking.curve().gainOf(project)) - idealMinutes / score)));
  }

  /** A corridor is listed only if some trip uses it. */
  @Override
  public List<Results.Flow> flows() {
    List<double[]> ways = study.ways.orElseThrow().paths();
    int edges = study.network.edgeCount();
    double[] onWay = IntStream.range(0, ways.size()).mapToDouble(after::onWay).toArray();
    boolean[] upgraded = new boolean[ways.size()];
    List<Results.Flow> links = new ArrayList<>();
    List<Work> works =
        ranking.projects().stream().flatMap(project -> project.works().stream()).toList();
    for (int k = 0; k < works.size(); k++) {
      Work work = works.get(k);
      boolean onCorridor = work.stretch() != Work.OWN_ROUTE && ways.size() > edges;
      int way = onCorridor ? edges + work.stretch() : work.link().replaces();
      if (way == Link.NEW) {
        links.add(new Results.Flow(work.path(), "link", 0, after.onLink(k)));
      } else {
        onWay[way] += after.onLink(k);
        upgraded[way] = true;
      }
    }
    Traffic was = before();
    Stream<Results.Flow> standing =
        IntStream.range(0, ways.size())
            .filter(way -> way < edges || upgraded[way] || onWay[way] + was.onWay(way) > 0)
            .mapToObj(
                way ->
                    new Results.Flow(
                        ways.get(way),
                        way < edges
                            ? (upgraded[way] ? "upgrade" : "edge")
                            : upgraded[way] ? "link" : "corridor",
                        was.onWay(way),
                        onWay[way]));
    return Stream.concat(standing, links.stream()).toList();
  }

  @Override
  public List<Results.Benefit> benefits() {
    Trips trips = travel.trips();
    Traffic was = before();
    return IntStream.range(0, trips.size())
        .mapToObj(
            place ->
                new Results.Benefit(
                    study.ways.orElseThrow().nodes().get(trips.node(place)),
                    trips.weight(place),
                    was.minutes(place),
                    after.minutes(place)))
        .toList();
  }
}
