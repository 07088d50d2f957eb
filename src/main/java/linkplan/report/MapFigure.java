package linkplan.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import linkplan.report.Viewport.Box;
import linkplan.report.Viewport.Spot;

/**
 * The map, and close-ups of the first links when it shows them too small. Sizes are in the SVG's
 * units.
 */
final class MapFigure {
  private static final int WIDTH = 2000;
  private static final int LOWEST = 900;
  private static final int HIGHEST = 1760;
  private static final int CLOSE_UP_WIDTH = 650;
  private static final int CLOSE_UP_HEIGHT = 500;
  private static final int CLOSE_UPS = 6;
  private static final int SMALL_LINK = 45;
  private static final int NUMBERED = 20;
  private static final int BADGE = 23;
  private static final int LETTER = 15;
  private static final int LONGEST_NAME = 20;
  private static final int MOST_STATIONS = 400;
  private static final int CHARACTERS_PER_UNIT_OF_WIDTH = 250;
  private static final int DENSE_NETWORK = 1500;

  private final Findings findings;
  private final Viewport frame;
  private final List<Box> taken = new ArrayList<>();

  private MapFigure(Findings findings, Viewport frame) {
    this.findings = findings;
    this.frame = frame;
  }

  static Html overview(Findings findings) {
    MapFigure map = new MapFigure(findings, whole(findings));
    List<Integer> numbered = IntStream.range(0, numbered(findings)).boxed().toList();
    int lines = findings.drawing().lines().size();
    String density =
        lines > 10 * DENSE_NETWORK ? "city" : lines > DENSE_NETWORK ? "dense" : "sparse";
    return Html.of(
        "<figure>{}<figcaption class=\"legend\">{}</figcaption></figure>",
        map.svg(density, "Map of the network and the new links", numbered),
        legend(findings));
  }

  /** Nothing when the map shows the first links well enough. */
  static Html closeUps(Findings findings) {
    if (!needsCloseUps(findings)) {
      return Html.NOTHING;
    }
    Viewport whole = whole(findings);
    List<Findings.ShownLink> first = findings.links().stream().limit(CLOSE_UPS).toList();
    List<Html> figures = new ArrayList<>();
    for (int i = 0; i < first.size(); i++) {
      Findings.ShownLink link = first.get(i);
      Box box = Box.of(link.route());
      double size = Math.max(box.size() * 2, Math.min(box.size() * 12, WIDTH / whole.scale() / 40));
      Box view =
          new Box(
              box.west() + (box.width() - size) / 2,
              box.south() + (box.height() - size) / 2,
              size,
              size);
      MapFigure map =
          new MapFigure(findings, Viewport.around(view, CLOSE_UP_WIDTH, CLOSE_UP_HEIGHT, 0));
      figures.add(
          Html.of(
              "<figure>{}<figcaption><b>{}.</b> {}, <bdi>{}</bdi></figcaption></figure>",
              map.svg("sparse", "Close-up of link " + (i + 1), List.of(i)),
              i + 1,
              LinkTable.ends(link),
              Figures.length(link.lengthMetres())));
    }
    return Html.of(
        "<section class=\"whole\"><h2>The first links, close up</h2><div class=\"close-ups\">{}</div></section>\n",
        Html.join(figures));
  }

  private static boolean needsCloseUps(Findings findings) {
    double scale = whole(findings).scale();
    List<Findings.ShownLink> first = findings.links().stream().limit(CLOSE_UPS).toList();
    return 2
            * first.stream()
                .filter(link -> Box.of(link.route()).size() * scale < SMALL_LINK)
                .count()
        > first.size();
  }

  /** Many ranks would hide links that are smaller than they are. */
  private static int numbered(Findings findings) {
    return Math.min(findings.links().size(), needsCloseUps(findings) ? CLOSE_UPS : NUMBERED);
  }

  static Viewport whole(Findings findings) {
    List<double[]> shapes = new ArrayList<>(findings.drawing().lines());
    shapes.addAll(routes(findings));
    Box box = Box.of(shapes);
    double fitting = box.width() > 0 ? WIDTH * box.height() / box.width() : HIGHEST;
    return Viewport.around(box, WIDTH, (int) Math.max(LOWEST, Math.min(HIGHEST, fitting)), 0.05);
  }

  static List<double[]> routes(Findings findings) {
    return findings.links().stream()
        .flatMap(link -> link.route().stream())
        .filter(part -> part.length >= 4)
        .toList();
  }

  private Html svg(String density, String label, List<Integer> numbered) {
    Drawing drawing = findings.drawing();
    int longest = frame.width() * CHARACTERS_PER_UNIT_OF_WIDTH * frame.width() / WIDTH;
    String links = frame.lines(routes(findings), longest);
    List<Html> parts =
        List.of(
            path("cost-area", frame.areas(drawing.costAreas(), longest / 4)),
            path("barrier-area", frame.areas(drawing.barrierAreas(), longest / 4)),
            path("barrier-line", frame.lines(drawing.barrierLines(), longest / 4)),
            path("corridor", frame.lines(drawing.corridors(), longest)),
            path("network", frame.lines(drawing.lines(), longest)),
            path("halo", links),
            path("link", links + tinyLinks()),
            stations(),
            path("source", dots(drawing.sources())),
            scaleBar(),
            badges(numbered),
            names(numbered));
    return Html.of(
        "<svg class=\"map {}\" viewBox=\"0 0 {} {}\" role=\"img\" aria-label=\"{}\">{}</svg>",
        density,
        frame.width(),
        frame.height(),
        label,
        Html.join(parts));
  }

  private static Html path(String kind, String data) {
    return data.isEmpty() ? Html.NOTHING : Html.of("<path class=\"{}\" d=\"{}\"/>", kind, data);
  }

  /** A link shorter than the grid would vanish, so it is a dot. */
  private String tinyLinks() {
    return dots(
        routes(findings).stream()
            .filter(route -> Box.of(List.of(route)).size() * frame.scale() < 2)
            .toList());
  }

  private String dots(List<double[]> points) {
    StringBuilder path = new StringBuilder();
    for (double[] point : points) {
      Spot spot = frame.spot(point, 0);
      if (frame.shows(spot)) {
        path.append('M')
            .append(Math.round(spot.x()))
            .append(' ')
            .append(Math.round(spot.y()))
            .append("h0");
      }
    }
    return path.toString();
  }

  private Html stations() {
    List<double[]> shown =
        findings.drawing().stations().stream()
            .filter(point -> frame.shows(frame.spot(point, 0)))
            .toList();
    String dots = shown.size() > MOST_STATIONS ? "" : dots(shown);
    return Html.join(List.of(path("station", dots), path("station-centre", dots)));
  }

  private Html scaleBar() {
    double metresPerUnit = findings.drawing().metresPerUnit() / frame.scale();
    if (!(metresPerUnit > 0) || Double.isInfinite(metresPerUnit)) {
      return Html.NOTHING;
    }
    double metres = Figures.roundBelow(metresPerUnit * (frame.width() == WIDTH ? 340 : 220));
    double length = metres / metresPerUnit;
    int y = frame.height() - 30;
    taken.add(new Box(20, y - 50, Math.max(length, 120) + 20, 60));
    return Html.of(
        "<path class=\"scale\" d=\"M30 {}v10h{}v-10\"/><text x=\"40\" y=\"{}\">{}</text>",
        y - 10,
        length,
        y - 14,
        metres >= 1000 ? Figures.tick(metres / 1000) + " km" : Figures.tick(metres) + " m");
  }

  /**
   * A rank sits on its link when that is long enough, and else beside it, at the first free place.
   */
  private Html badges(List<Integer> numbered) {
    List<Html> badges = new ArrayList<>();
    for (int index : numbered) {
      double[] route =
          findings.links().get(index).route().stream()
              .max(Comparator.comparingInt(part -> part.length))
              .orElse(new double[0]);
      if (route.length < 4) {
        continue;
      }
      int half = (route.length / 2 - 1) / 2;
      Spot a = frame.spot(route, half);
      Spot b = frame.spot(route, half + 1);
      Spot middle = a.towards(b, 0.5);
      List<Spot> places = new ArrayList<>();
      if (Box.of(List.of(route)).size() * frame.scale() > 5 * BADGE) {
        places.addAll(List.of(middle, a.towards(b, 0.3), a.towards(b, 0.7)));
      }
      double across = Math.atan2(b.y() - a.y(), b.x() - a.x()) - Math.PI / 2;
      for (int i = 0; i < 24; i++) {
        // Either side of the link, then an eighth of a turn on, and then further out.
        int eighths = 4 * (i % 2) + i % 8 / 2;
        int ring = i / 8;
        double angle = across + Math.PI / 4 * eighths;
        double distance = BADGE * (2.0 + 2 * ring);
        places.add(
            new Spot(
                middle.x() + distance * Math.cos(angle), middle.y() + distance * Math.sin(angle)));
      }
      for (Spot place : places) {
        if (take(new Box(place.x() - BADGE, place.y() - BADGE, 2 * BADGE, 2 * BADGE))) {
          badges.add(
              0,
              Html.of(
                  "<g class=\"rank\"><path d=\"M{} {}L{} {}\"/><circle cx=\"{}\" cy=\"{}\" r=\"{}\"/><text x=\"{}\" y=\"{}\">{}</text></g>",
                  middle.x(),
                  middle.y(),
                  place.x(),
                  place.y(),
                  place.x(),
                  place.y(),
                  BADGE,
                  place.x(),
                  place.y() + 9,
                  index + 1));
          break;
        }
      }
    }
    return Html.join(badges);
  }

  /** Short names at the ends of straight links, where there is room. */
  private Html names(List<Integer> numbered) {
    List<Html> labels = new ArrayList<>();
    Set<String> named = new HashSet<>();
    List<Findings.ShownLink> straight =
        numbered.stream()
            .map(findings.links()::get)
            .filter(link -> link.route().size() == 1 && link.route().get(0).length == 4)
            .toList();
    // Where most names are long, as those of street corners are, the odd short one only distracts.
    if (2 * straight.stream().filter(link -> fits(link.from()) && fits(link.to())).count()
        <= straight.size()) {
      return Html.NOTHING;
    }
    straight.forEach(link -> keepClear(link.route().get(0)));
    for (Findings.ShownLink link : straight) {
      for (int end = 0; end < 2; end++) {
        String name = end == 0 ? link.from() : link.to();
        Spot spot = frame.spot(link.route().get(0), end);
        Spot other = frame.spot(link.route().get(0), 1 - end);
        if (fits(name) && spot.distance(other) > SMALL_LINK && named.add(name)) {
          labels.add(name(name, spot, other));
        }
      }
    }
    return Html.join(labels);
  }

  private static boolean fits(String name) {
    return name.length() <= LONGEST_NAME && !name.matches("(node )?\\d*");
  }

  private void keepClear(double[] link) {
    for (int step = 1; step < 10; step++) {
      Spot spot = frame.spot(link, 0).towards(frame.spot(link, 1), step / 10.0);
      taken.add(new Box(spot.x() - 2, spot.y() - 2, 4, 4));
    }
  }

  /** On the side away from the link, if that is free. */
  private Html name(String name, Spot spot, Spot other) {
    double width = (double) LETTER * name.length();
    for (int i = 0; i < 4; i++) {
      boolean left = (other.x() > spot.x()) == (i < 2);
      boolean above = (other.y() > spot.y()) == (i % 2 == 0);
      Box box =
          new Box(
              left ? spot.x() - 12 - width : spot.x() + 12,
              above ? spot.y() - 34 : spot.y() + 4,
              width,
              30);
      if (take(box)) {
        return Html.of(
            "<text x=\"{}\" y=\"{}\" text-anchor=\"{}\">{}</text>",
            left ? box.west() + width : box.west(),
            box.south() + 24,
            left ? "end" : "start",
            name);
      }
    }
    return Html.NOTHING;
  }

  private boolean take(Box box) {
    boolean free =
        frame.shows(new Spot(box.west(), box.south()))
            && frame.shows(new Spot(box.west() + box.width(), box.south() + box.height()))
            && taken.stream().noneMatch(box::overlaps);
    if (free) {
      taken.add(box);
    }
    return free;
  }

  private static Html legend(Findings findings) {
    Drawing drawing = findings.drawing();
    List<Html> keys = new ArrayList<>();
    if (!findings.links().isEmpty()) {
      keys.add(
          key(
              "link",
              findings.links().size() > numbered(findings)
                  ? "New link; the first " + numbered(findings) + " have their rank"
                  : "New link, with its rank"));
    }
    keys.add(key("network", "Existing network"));
    if (!drawing.corridors().isEmpty()) {
      keys.add(key("corridor", "Corridor"));
    }
    if (!drawing.sources().isEmpty()) {
      keys.add(key("source", "Source"));
    }
    if (!drawing.stations().isEmpty()) {
      keys.add(key("station", "Station or site"));
    }
    if (!drawing.barrierAreas().isEmpty() || !drawing.barrierLines().isEmpty()) {
      keys.add(key("barrier", "Barrier"));
    }
    if (!drawing.costAreas().isEmpty()) {
      keys.add(key("cost", "Area with its own cost"));
    }
    return Html.join(keys);
  }

  static Html key(String kind, String meaning) {
    return Html.of("<span><i class=\"key-{}\"></i>{}</span>", kind, meaning);
  }
}
