package linkplan.layer.project;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import linkplan.layer.geo.GroundScale;
import linkplan.layer.geo.LayerCrs;

/**
 * Strings upgraded edges into through routes: at each node, the two that best continue each other
 * are joined.
 */
final class Strokes {
  /** The cosine of the sharpest turn that a route takes at a junction of several upgrades. */
  private static final double SHARPEST_TURN = 0.3;

  /** Staying on one street counts as this much straighter, in cosines. */
  private static final double SAME_STREET = 0.5;

  private record Joint(Work first, Work second, double straightness) {}

  private final LayerCrs frame;

  /** For each work, the one that follows it at each node. */
  private final IdentityHashMap<Work, Map<Integer, Work>> next = new IdentityHashMap<>();

  private Strokes(LayerCrs frame) {
    this.frame = frame;
  }

  /** Whatever the order of the works. */
  static List<Project> of(List<Work> given, LayerCrs frame) {
    List<Work> works =
        given.stream().sorted(Comparator.comparingInt(work -> work.link().replaces())).toList();
    Strokes strokes = new Strokes(frame);
    Map<Integer, List<Work>> atNode = new TreeMap<>();
    for (Work work : works) {
      atNode.computeIfAbsent(work.link().from(), node -> new ArrayList<>()).add(work);
      atNode.computeIfAbsent(work.link().to(), node -> new ArrayList<>()).add(work);
    }
    atNode.forEach(strokes::pair);
    Set<Integer> taken = new HashSet<>();
    List<Project> projects = new ArrayList<>();
    for (Work work : works) {
      if (taken.add(work.link().replaces())) {
        Deque<Work> stroke = new ArrayDeque<>(List.of(work));
        int from = strokes.follow(work, work.link().from(), taken, stroke::addFirst);
        int to = strokes.follow(work, work.link().to(), taken, stroke::addLast);
        projects.add(new Project(Project.Action.UPGRADE, from, to, List.copyOf(stroke)));
      }
    }
    return projects;
  }

  private Map<Integer, Work> next(Work work) {
    return next.computeIfAbsent(work, key -> new HashMap<>());
  }

  private void pair(int node, List<Work> works) {
    List<Joint> joints = new ArrayList<>();
    for (int a = 0; a < works.size(); a++) {
      for (int b = 0; b < a; b++) {
        Work first = works.get(a);
        Work second = works.get(b);
        double same =
            !first.street().isEmpty() && first.street().equals(second.street()) ? SAME_STREET : 0;
        joints.add(
            new Joint(
                first, second, same - Math.cos(heading(first, node) - heading(second, node))));
      }
    }
    joints.sort(Comparator.comparingDouble(joint -> -joint.straightness()));
    for (Joint joint : joints) {
      if ((works.size() == 2 || joint.straightness() >= SHARPEST_TURN)
          && !next(joint.first()).containsKey(node)
          && !next(joint.second()).containsKey(node)) {
        next(joint.first()).put(node, joint.second());
        next(joint.second()).put(node, joint.first());
      }
    }
  }

  private double heading(Work work, int node) {
    double[] path = work.pathFrom(node);
    GroundScale scale = frame.scale(path[0], path[1]);
    return Math.atan2(
        (path[path.length - 1] - path[1]) * scale.y(),
        (frame.beside(path[path.length - 2], path[0]) - path[0]) * scale.x());
  }

  /** Returns the node where the stroke ends. */
  private int follow(Work start, int end, Set<Integer> taken, Consumer<Work> stroke) {
    int node = end;
    for (Work work = next(start).get(node);
        work != null && taken.add(work.link().replaces());
        work = next(work).get(node)) {
      stroke.accept(work);
      node = work.link().other(node);
    }
    return node;
  }
}
