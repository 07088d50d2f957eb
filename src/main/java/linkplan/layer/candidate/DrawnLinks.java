package linkplan.layer.candidate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import linkplan.layer.candidate.RouteAssessor.Breach;
import linkplan.layer.demand.NearestSite;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.draft.Polylines;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Layer.Field;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Words;
import linkplan.layer.geo.Alignment;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.BadInputException;
import linkplan.network.Link;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.network.Reach;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.linemerge.LineMerger;

/** Links that the planner drew: a shortlist to choose from, or a plan to score. */
public final class DrawnLinks {
  /** A route whose ends have been moved onto its nodes, the lower first. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Drawn(int from, int to, double[] route, int row, double shareOfFeature) {}

  private record Priced(Drawn drawn, double length, double metres, double cost) {
    long pair() {
      return DraftGraph.pair(drawn.from(), drawn.to());
    }
  }

  private final RouteAssessor survey;
  private final MappedNetwork mapped;
  private final Layer layer;
  private final Warnings warnings;
  private final Monitor monitor;
  private final Optional<Field> priceField;
  private final List<Drawn> drawn = new ArrayList<>();

  /** Moves each line's ends onto the nearest sites. An end that is near none is an error. */
  public DrawnLinks(Layer layer, RouteAssessor survey, Warnings warnings, Monitor monitor) {
    this(layer, row -> true, survey, warnings, monitor);
  }

  /** The same for some of the features. */
  public DrawnLinks(
      Layer layer, IntPredicate rows, RouteAssessor survey, Warnings warnings, Monitor monitor) {
    this.survey = survey;
    this.mapped = survey.mapped();
    this.layer = layer;
    this.warnings = warnings;
    this.monitor = monitor;
    // In one of our own results, "cost" may well be a length.
    boolean isResult = layer.find("cum_cost").isPresent();
    priceField =
        survey
            .prices()
            .priceField()
            .map(name -> layer.field(name, "priceField"))
            .or(() -> layer.guess(isResult ? List.of("price") : List.of("price", "cost")));
    read(rows);
  }

  public boolean hasPrices() {
    return priceField.isPresent();
  }

  /** The features of the links between two nodes. */
  public List<Integer> rows(int from, int to) {
    return drawn.stream()
        .filter(link -> link.from() == from && link.to() == to)
        .map(Drawn::row)
        .toList();
  }

  /** An offer of no links. */
  public static Candidates none(RouteAssessor survey) {
    return offer(survey, List.of(), Map.of());
  }

  /** The links that break no rule. Of several between the same nodes, it keeps the cheapest. */
  public Candidates allowed(Budget.Unit unit) {
    Map<Breach, List<Integer>> broken = new EnumMap<>(Breach.class);
    List<Priced> links = new ArrayList<>(priced(unit));
    links.removeIf(link -> breaks(link, broken));
    Map<Breach, Integer> counts = new EnumMap<>(Breach.class);
    broken.forEach(
        (breach, rows) -> {
          warnings.skipped(layer, rows, "that would be " + breach.words);
          counts.put(breach, rows.size());
        });
    return offer(survey, distinct(links), counts);
  }

  /** Every link, with a warning for each rule that some of them break. */
  public Candidates all(Budget.Unit unit, Optional<DrawnLinks> shortlist) {
    Map<Breach, List<Integer>> broken = new EnumMap<>(Breach.class);
    List<Priced> links = distinct(priced(unit));
    links.forEach(link -> breaks(link, broken));
    broken.forEach((breach, rows) -> scoredAnyway(rows, breach.words));
    if (shortlist.isPresent()) {
      links = pricedBy(shortlist.get().priced(unit), links, unit);
    }
    Candidates offer = offer(survey, links, Map.of());
    Links exclusive = offer.underRules(monitor).links();
    List<Integer> crossing = new ArrayList<>();
    for (int link = 0; link < links.size(); link++) {
      monitor.check();
      if (exclusive.conflicts(link).length > 0) {
        crossing.add(links.get(link).drawn().row());
      }
    }
    scoredAnyway(crossing, "across each other, against `noCrossing`");
    return offer;
  }

  /** A link with no price of its own costs what the shortlist asks for the same pair of nodes. */
  private List<Priced> pricedBy(List<Priced> shortlist, List<Priced> links, Budget.Unit unit) {
    Map<Long, Double> costs = new TreeMap<>();
    shortlist.forEach(link -> costs.merge(link.pair(), link.cost(), Math::min));
    scoredAnyway(
        links.stream().filter(l -> !costs.containsKey(l.pair())).map(l -> l.drawn().row()).toList(),
        "not on `shortlist`");
    for (Priced link : links) {
      boolean unpriced =
          !hasPrices() && !survey.prices().hasRates() && !costs.containsKey(link.pair());
      if (unit == Budget.Unit.MONEY && unpriced) {
        throw layer.fault(
            link.drawn().row(),
            "has no price, since it is not on `shortlist`. Set `costPerKm` or `costPerLink`.");
      }
    }
    return hasPrices()
        ? links
        : links.stream()
            .map(
                l ->
                    new Priced(
                        l.drawn(), l.length(), l.metres(), costs.getOrDefault(l.pair(), l.cost())))
            .toList();
  }

  private void scoredAnyway(List<Integer> rows, String words) {
    if (!rows.isEmpty()) {
      warnings.add(
          "Scored %s that a plan could not hold: %s (%s of `%s`)."
              .formatted(
                  Words.count(rows.size(), "link"), words, layer.features(rows), layer.input()));
    }
  }

  private boolean breaks(Priced link, Map<Breach, List<Integer>> broken) {
    monitor.check();
    Optional<Breach> breach = survey.breach(link.drawn().route(), link.metres());
    breach.ifPresent(
        b -> broken.computeIfAbsent(b, key -> new ArrayList<>()).add(link.drawn().row()));
    return breach.isPresent();
  }

  private void read(IntPredicate rows) {
    UnaryOperator<Geometry> align = Alignment.of(layer, mapped.frame(), warnings);
    NearestSite sites = NearestSite.among(mapped.nodes(), mapped.frame(), monitor);
    List<Integer> noLine = new ArrayList<>();
    List<Integer> loops = new ArrayList<>();
    List<Integer> existing = new ArrayList<>();
    for (int row : IntStream.range(0, layer.size()).filter(rows).toArray()) {
      monitor.check();
      Geometry geometry = layer.geometry(row);
      List<double[]> paths = geometry == null ? List.of() : merged(align.apply(geometry));
      if (paths.isEmpty()) {
        noLine.add(row);
      }
      double whole = paths.stream().mapToDouble(mapped.frame()::roughLength).sum();
      for (double[] path : paths) {
        int from = site(sites, path[0], path[1], row);
        int to = site(sites, path[path.length - 2], path[path.length - 1], row);
        if (mapped.network().positions().distance(from, to) == 0) {
          loops.add(row);
        } else if (repeatsAnEdge(from, to, path)) {
          existing.add(row);
        } else {
          double[] route =
              Polylines.between(mapped.nodes().get(from), path, mapped.nodes().get(to));
          double share = mapped.frame().roughLength(path) / whole;
          drawn.add(
              from < to
                  ? new Drawn(from, to, route, row, share)
                  : new Drawn(to, from, Polylines.reversed(route), row, share));
        }
      }
    }
    if (noLine.size() == layer.size() && layer.size() > 0) {
      throw new BadInputException(
          "`%s` has no lines. Draw each link as a line from node to node."
              .formatted(layer.input()));
    }
    warnings.skipped(layer, noLine, "with no line");
    warnings.skipped(layer, loops, "with both ends at one node");
    warnings.skipped(layer, existing, "between nodes that an edge already joins");
  }

  private boolean repeatsAnEdge(int from, int to, double[] path) {
    return !survey.rules().twins()
        && !Reach.isShortcut(mapped.network(), from, to, mapped.ruler().length(path));
  }

  /** Parts that follow on from each other are one link, and separate parts are separate links. */
  public static List<double[]> merged(Geometry geometry) {
    List<LineString> parts = Polylines.parts(geometry, LineString.class);
    if (parts.size() > 1) {
      LineMerger merger = new LineMerger();
      merger.add(parts);
      parts = new ArrayList<>();
      for (Object line : merger.getMergedLineStrings()) {
        parts.add((LineString) line);
      }
    }
    return parts.stream().map(Polylines::of).filter(path -> path.length > 2).toList();
  }

  private int site(NearestSite sites, double x, double y, int row) {
    double limit = mapped.reading().nodeSnap();
    int site = sites.within(x, y, limit);
    if (site == NearestSite.NONE) {
      throw layer.fault(
          row,
          "has an end more than %s from every %s. Move the end onto one, or raise `nodeSnap`."
              .formatted(
                  Words.distance(limit),
                  mapped.reading().nodes().isPresent() ? "station" : "node"));
    }
    return site;
  }

  private List<Priced> priced(Budget.Unit unit) {
    if (hasPrices() && unit != Budget.Unit.MONEY) {
      warnings.add(
          "The prices in `%s` are not used, since `budget` is a length. To use them, give it as a plain sum of money."
              .formatted(layer.input()));
    }
    List<Priced> priced = new ArrayList<>();
    for (Drawn link : drawn) {
      monitor.check();
      double straight = mapped.network().positions().distance(link.from(), link.to());
      // A straight link is measured as a proposed one is, so that a plan that is read back scores
      // the same.
      double length =
          link.route().length == 4
              ? straight
              : Math.max(straight, mapped.ruler().length(link.route()));
      double metres = mapped.frame().groundLength(link.route());
      double cost = survey.cost(unit, link.route(), length, metres);
      if (priceField.isPresent()) {
        boolean needed = unit == Budget.Unit.MONEY && !survey.prices().hasRates();
        if (needed || !layer.text(link.row(), priceField.get()).isEmpty()) {
          double price = layer.amount(link.row(), priceField.get(), layer.input());
          cost = unit == Budget.Unit.MONEY ? price * link.shareOfFeature() : cost;
        }
      }
      priced.add(new Priced(link, length, metres, cost));
    }
    return priced;
  }

  private List<Priced> distinct(List<Priced> links) {
    List<Priced> sorted = new ArrayList<>(links);
    sorted.sort(
        Comparator.comparingLong(Priced::pair)
            .thenComparingDouble(Priced::cost)
            .thenComparingDouble(Priced::length)
            .thenComparing(link -> link.drawn().route(), Arrays::compare));
    Set<Long> seen = new HashSet<>();
    List<Priced> kept = new ArrayList<>();
    List<Integer> repeats = new ArrayList<>();
    for (Priced link : sorted) {
      if (seen.add(link.pair())) {
        kept.add(link);
      } else {
        repeats.add(link.drawn().row());
      }
    }
    warnings.skipped(layer, repeats, "between the same nodes as another that costs no more");
    return kept;
  }

  private static Candidates offer(
      RouteAssessor survey, List<Priced> links, Map<Breach, Integer> breaches) {
    Links listed =
        Links.listed(
            links.stream()
                .map(l -> Link.of(l.drawn().from(), l.drawn().to(), l.length(), l.cost()))
                .toList());
    return new Candidates(
        survey,
        new Reach.Found(listed, links.size(), false),
        link -> links.get(link).drawn().route(),
        breaches,
        Double.POSITIVE_INFINITY);
  }
}
