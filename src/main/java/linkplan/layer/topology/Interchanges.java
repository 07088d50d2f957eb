package linkplan.layer.topology;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.Medoid;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.draft.PointIndex;
import linkplan.layer.draft.UnionFind;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Warnings.Rank;
import linkplan.layer.feature.Words;
import linkplan.layer.geo.LayerCrs;
import linkplan.network.Monitor;

/**
 * Groups stations that lie within a walk of each other. No station is more than that walk from the
 * most central of its group, so a row of close stops does not become one interchange. Where a row
 * must be parted, the nearest stations stay together.
 */
final class Interchanges {
  /** In a row that must be parted, a station is offered to this many of its nearest. */
  private static final int MOST_NEIGHBOURS = 16;

  private record Walk(int first, int second, double metres) {}

  private final List<Node> points;
  private final PointIndex index;
  private final LayerCrs frame;
  private final double walk;
  private final Monitor monitor;

  private Interchanges(
      List<Node> points, PointIndex index, LayerCrs frame, double walk, Monitor monitor) {
    this.points = points;
    this.index = index;
    this.frame = frame;
    this.walk = walk;
    this.monitor = monitor;
  }

  /** The groups, as places in the list of points, in the order of their first members. */
  static List<List<Integer>> of(
      List<Node> points,
      PointIndex index,
      LayerCrs frame,
      NetworkOptions reading,
      Warnings warnings,
      Monitor monitor) {
    double walk = Math.max(reading.transfer(), reading.snap());
    Interchanges interchanges = new Interchanges(points, index, frame, walk, monitor);
    List<List<Integer>> groups = new ArrayList<>();
    int inRows = 0;
    for (List<Integer> chain : interchanges.chains()) {
      if (interchanges.isCompact(chain)) {
        groups.add(chain);
      } else {
        groups.addAll(interchanges.parted(chain));
        inRows += chain.size();
      }
    }
    if (inRows > 0 && reading.transfer() > 0) {
      warnings.add(
          Rank.MATERIAL,
          "%s lie in rows that are longer than a walk, with less than %s from each to the next. Each row becomes several interchanges. If they are just neighbouring stops, lower `transfer`."
              .formatted(Words.count(inRows, "station"), Words.distance(walk)));
    }
    groups.sort(Comparator.comparing(group -> group.get(0)));
    return groups;
  }

  private List<List<Integer>> chains() {
    UnionFind chains = new UnionFind(points.size());
    for (int p = 0; p < points.size(); p++) {
      monitor.check();
      int point = p;
      index.near(
          points.get(p).x(), points.get(p).y(), walk, foot -> chains.join(point, foot.path()));
    }
    return List.copyOf(
        IntStream.range(0, points.size())
            .boxed()
            .collect(Collectors.groupingBy(chains::find))
            .values());
  }

  private List<List<Integer>> parted(List<Integer> chain) {
    List<Walk> walks = new ArrayList<>();
    Comparator<Walk> order =
        Comparator.comparingDouble((Walk w) -> (float) w.metres())
            .thenComparingInt(Walk::first)
            .thenComparingInt(Walk::second);
    Map<Integer, List<Integer>> groupOf = new HashMap<>();
    for (int point : chain) {
      monitor.check();
      groupOf.put(point, List.of(point));
      List<Walk> near = new ArrayList<>();
      index.near(
          points.get(point).x(),
          points.get(point).y(),
          walk,
          foot -> near.add(new Walk(point, foot.path(), foot.metres())));
      near.stream().sorted(order).limit(MOST_NEIGHBOURS + 1).forEach(walks::add);
    }
    walks.sort(order);
    for (Walk step : walks) {
      monitor.check();
      List<Integer> first = Objects.requireNonNull(groupOf.get(step.first()));
      List<Integer> second = groupOf.getOrDefault(step.second(), first);
      if (!first.get(0).equals(second.get(0))) {
        List<Integer> both = Stream.concat(first.stream(), second.stream()).sorted().toList();
        if (isCompact(both)) {
          both.forEach(point -> groupOf.put(point, both));
        }
      }
    }
    return groupOf.values().stream().distinct().toList();
  }

  private boolean isCompact(List<Integer> group) {
    List<Node> members = group.stream().map(points::get).toList();
    double[] centre = centre(members, frame);
    return members.size() <= 2
        || members.stream()
            .allMatch(node -> frame.metres(node.x(), node.y(), centre[0], centre[1]) <= walk);
  }

  static double[] centre(List<Node> members, LayerCrs frame) {
    return Medoid.of(
        members.stream().map(node -> new double[] {node.x(), node.y()}).toList(), frame);
  }
}
