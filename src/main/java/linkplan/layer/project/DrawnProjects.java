package linkplan.layer.project;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import linkplan.layer.candidate.DrawnLinks;
import linkplan.layer.candidate.RouteAssessor;
import linkplan.layer.demand.NearestSite;
import linkplan.layer.demand.Ways;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.draft.Polylines;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Layer.Field;
import linkplan.layer.feature.Warnings;
import linkplan.layer.geo.Alignment;
import linkplan.layer.routing.Corridors;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.Monitor;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;

/**
 * Reads a layer of links back as projects. A feature that runs along edges with a penalty upgrades
 * them, one that runs along corridors builds those stretches, and any other is a link with a route
 * of its own.
 */
public final class DrawnProjects {

  private final DrawnLinks ownRoutes;
  private final Map<Integer, List<Integer>> upgraded = new LinkedHashMap<>();
  private final Map<Integer, List<Integer>> routed = new LinkedHashMap<>();

  public DrawnProjects(
      Layer layer,
      RouteAssessor survey,
      Optional<Corridors> corridors,
      Optional<Ways> ways,
      Warnings warnings,
      Monitor monitor) {

    MappedNetwork mapped = survey.mapped();
    Optional<Field> action = layer.find("action");
    Optional<Ways> slow =
        ways.filter(
            some -> IntStream.range(0, mapped.edges().size()).anyMatch(some::canBeUpgraded));
    Optional<Tracing> edges =
        slow.map(
            some ->
                new Tracing(
                    mapped.edges().stream().map(Piece::path).toList(), mapped.frame(), monitor));
    Optional<Tracing> stretches =
        corridors.map(
            some ->
                new Tracing(
                    some.stretches().stream().map(Corridors.Stretch::path).toList(),
                    mapped.frame(),
                    monitor));
    UnaryOperator<Geometry> align = Alignment.of(layer, mapped.frame(), warnings);
    for (int row = 0; row < layer.size(); row++) {
      monitor.check();
      Geometry geometry = layer.geometry(row);
      List<double[]> lines =
          geometry == null
              ? List.of()
              : Polylines.parts(align.apply(geometry), LineString.class).stream()
                  .map(Polylines::of)
                  .filter(path -> path.length > 2)
                  .toList();
      if (lines.isEmpty()) {
        continue;
      }
      String said = action.isPresent() ? layer.text(row, action.get()) : "";
      List<Integer> along =
          edges
              .filter(any -> !said.equals("link"))
              .flatMap(tracing -> tracing.of(lines))
              .orElse(List.of())
              .stream()
              .filter(edge -> slow.orElseThrow().canBeUpgraded(edge))
              .toList();
      if (!along.isEmpty()) {
        upgraded.put(row, along);
      } else if (said.equals("upgrade")) {
        throw layer.fault(
            row,
            "is an upgrade, but runs along no edges that have a penalty. Give `penaltyField`, and set `objective` to travel-time.");
      } else {
        int feature = row;
        stretches
            .flatMap(tracing -> tracing.of(lines))
            .ifPresent(found -> routed.put(feature, found));
      }
    }
    ownRoutes =
        new DrawnLinks(
            layer,
            row -> !upgraded.containsKey(row) && !routed.containsKey(row),
            survey,
            warnings,
            monitor);
  }

  /** The features that have routes of their own. */
  public DrawnLinks ownRoutes() {
    return ownRoutes;
  }

  /**
   * A project for each of the other features, by its row. What two of them share goes to the first.
   */
  public Map<Integer, Project> traced(Works works, Monitor monitor) {
    Map<Integer, Project> projects = new TreeMap<>();
    Set<Integer> edges = new HashSet<>();
    Set<Integer> stretches = new HashSet<>();
    NearestSite sites = NearestSite.among(works.mapped.nodes(), works.mapped.frame(), monitor);
    upgraded.forEach(
        (row, found) ->
            project(
                    Project.Action.UPGRADE,
                    found.stream().filter(edges::add).map(works::upgrade).toList(),
                    sites)
                .ifPresent(project -> projects.put(row, project)));
    routed.forEach(
        (row, found) ->
            project(
                    Project.Action.LINK,
                    found.stream().filter(stretches::add).map(works::stretch).toList(),
                    sites)
                .ifPresent(project -> projects.put(row, Projects.withFixedCost(project, works))));
    return projects;
  }

  private static Optional<Project> project(
      Project.Action action, List<Work> works, NearestSite sites) {
    if (works.isEmpty()) {
      return Optional.empty();
    }
    double[] line = new Project(action, 0, 0, works).route().get(0);
    return Optional.of(
        new Project(
            action,
            sites.within(line[0], line[1], Double.MAX_VALUE),
            sites.within(line[line.length - 2], line[line.length - 1], Double.MAX_VALUE),
            works));
  }
}
