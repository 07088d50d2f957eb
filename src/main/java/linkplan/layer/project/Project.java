package linkplan.layer.project;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import linkplan.layer.draft.Polylines;
import linkplan.network.Link;

/**
 * One feature of a plan.
 *
 * @param from a node of the network at one end of it
 * @param works in order along it
 */
public record Project(Action action, int from, int to, List<Work> works) {
  private static final int MOST_STREETS = 4;

  /** What is done. */
  public enum Action {
    LINK,
    UPGRADE,
    LOCKED;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public double metres() {
    return works.stream().mapToDouble(Work::metres).sum();
  }

  public double cost() {
    return works.stream().mapToDouble(work -> work.link().cost()).sum();
  }

  public List<Link> links() {
    return works.stream().map(Work::link).toList();
  }

  public Project locked() {
    return new Project(Action.LOCKED, from, to, works);
  }

  /** The streets that most of it runs along, in order. */
  public String via() {
    Map<String, Double> metres = new LinkedHashMap<>();
    works.stream()
        .filter(work -> !work.street().isEmpty())
        .forEach(work -> metres.merge(work.street(), work.metres(), Double::sum));
    List<String> longest =
        metres.keySet().stream()
            .sorted(Comparator.comparing(street -> -metres.getOrDefault(street, 0.0)))
            .limit(MOST_STREETS)
            .toList();
    return metres.keySet().stream().filter(longest::contains).collect(Collectors.joining(", "))
        + (metres.size() > MOST_STREETS ? " and " + (metres.size() - MOST_STREETS) + " more" : "");
  }

  /** Its lines: one for each run of works that follow on from each other. */
  public List<double[]> route() {
    List<double[]> lines = new ArrayList<>();
    for (int k = 0; k < works.size(); ) {
      Link first = works.get(k).link();
      boolean turned =
          k + 1 < works.size()
              ? touches(works.get(k + 1), first.from()) && !touches(works.get(k + 1), first.to())
              : works.size() == 1 && first.to() == from;
      int node = turned ? first.to() : first.from();
      List<double[]> run = new ArrayList<>();
      for (; k < works.size() && touches(works.get(k), node); k++) {
        run.add(works.get(k).pathFrom(node));
        node = works.get(k).link().other(node);
      }
      lines.add(run.size() == 1 ? run.get(0) : Polylines.joined(run));
    }
    return lines;
  }

  private static boolean touches(Work work, int node) {
    return work.link().from() == node || work.link().to() == node;
  }
}
