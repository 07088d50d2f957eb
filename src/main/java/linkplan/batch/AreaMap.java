package linkplan.batch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import linkplan.report.Figures;
import linkplan.report.Html;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.linearref.LengthIndexedLine;

/** Draws a study area's links over its network, as SVG. */
final class AreaMap {
  private static final int WIDTH = 1600;
  private static final int TALLEST = 1300;
  private static final int MARGIN = 70;

  /** The picture has this many units for each pixel of a screen. */
  private static final int UNITS_PER_PIXEL = 2;

  private static final double SMALL_MAP_STROKE = 24;
  private static final int NUMBERED = 12;
  private static final int BADGE_RADIUS = 21;
  private static final int BADGE_PITCH = 48;
  private static final int DENSE_LINES = 3000;

  /** Beyond a few hundred kilometres, no one scale holds across this plain projection. */
  private static final double WIDEST_TRUE_METRES = 500_000;

  private final StudyArea area;
  private final String id;
  private final List<Geometry> network;
  private final Envelope box = new Envelope();
  private final double scale;
  private final int height;

  AreaMap(StudyArea area, String id) {
    this.area = area;
    this.id = id;
    network = Consensus.network(area.scenarios().get(0)).shapes().stream().map(area::flat).toList();
    network.forEach(line -> box.expandToInclude(line.getEnvelopeInternal()));
    area.links().forEach(link -> box.expandToInclude(link.shape.getEnvelopeInternal()));
    double across =
        Math.max(box.getWidth() / (WIDTH - 2 * MARGIN), box.getHeight() / (TALLEST - 2 * MARGIN));
    scale = across > 0 ? 1 / across : 1;
    height = (int) (box.getHeight() * scale) + 2 * MARGIN;
  }

  /** Every link by its share. It holds the network, which the small maps then refer to. */
  Html consensus(int firstNumber) {
    List<SharedLink> links = area.links();
    List<Html> parts = new ArrayList<>();
    String width = network.size() > DENSE_LINES ? "1.2" : "2.4";
    parts.add(
        Html.of(
            "<g stroke-width=\"{}\"><path id=\"{}\" stroke=\"#9aa4b1\" d=\"{}\"/></g>",
            width,
            id,
            path(network)));
    links.stream()
        .sorted(Comparator.comparingDouble(SharedLink::share))
        .forEach(
            link -> parts.add(line(link, ShareClass.of(link.share()).pixels * UNITS_PER_PIXEL)));
    List<Coordinate> taken = new ArrayList<>();
    for (int k = 0; k < Math.min(NUMBERED, links.size()); k++) {
      parts.add(badge(links.get(k), firstNumber + k, taken));
    }
    parts.add(scaleBar());
    return svg(parts);
  }

  /** One scenario's links, in the colours of their shares. */
  Html plan(int scenario) {
    List<Html> parts =
        new ArrayList<>(List.of(Html.of("<use href=\"#{}\" stroke-width=\"4\"/>", id)));
    area.links().stream()
        .filter(link -> link.chosenBy.get(scenario))
        .forEach(link -> parts.add(line(link, SMALL_MAP_STROKE)));
    return svg(parts);
  }

  private Html svg(List<Html> parts) {
    return Html.of(
        "<svg class=\"map\" viewBox=\"0 0 {} {}\" role=\"img\" aria-label=\"Map of {}\">{}</svg>",
        WIDTH,
        height,
        area.name(),
        Html.join(parts));
  }

  private Html line(SharedLink link, double width) {
    return Html.of(
        "<path stroke=\"{}\" stroke-width=\"{}\" d=\"{}\"><title>{}: {} of {}</title></path>",
        ShareClass.of(link.share()).colour,
        width,
        path(List.of(link.shape)),
        StudyReport.title(link),
        link.chosenBy.cardinality(),
        area.scenarios().size());
  }

  /** Beside the link's middle, in the first direction that keeps it clear of the other numbers. */
  private Html badge(SharedLink link, int number, List<Coordinate> taken) {
    LengthIndexedLine line = new LengthIndexedLine(link.shape);
    double half = link.shape.getLength() / 2;
    Coordinate middle = onMap(line.extractPoint(half));
    double across = Angle.angle(middle, onMap(line.extractPoint(half * 1.01))) + Math.PI / 2;
    Coordinate spot = middle;
    for (int turn = 0; turn < 3 * NUMBERED; turn++) {
      double away = BADGE_PITCH * (1 + turn / (double) NUMBERED);
      double angle = across + Math.PI * turn + Math.floor(turn / 2.0) / 2;
      Coordinate next =
          new Coordinate(middle.x + away * Math.cos(angle), middle.y + away * Math.sin(angle));
      spot = next;
      if (taken.stream().allMatch(other -> other.distance(next) >= BADGE_PITCH)) {
        break;
      }
    }
    taken.add(spot);
    taken.add(middle);
    return Html.of(
        "<g class=\"rank\"><path d=\"M{} {}L{} {}\"/><circle cx=\"{}\" cy=\"{}\" r=\"{}\"/><text x=\"{}\" y=\"{}\" dy=\".35em\">{}</text></g>",
        middle.x,
        middle.y,
        spot.x,
        spot.y,
        spot.x,
        spot.y,
        BADGE_RADIUS,
        spot.x,
        spot.y,
        number);
  }

  private Html scaleBar() {
    if (!area.isOnEarth() || box.isNull() || box.getHeight() > WIDEST_TRUE_METRES) {
      return Html.NOTHING;
    }
    double metres = Math.pow(10, Math.floor(Math.log10(WIDTH / 3.0 / scale)));
    return Html.of(
        "<path class=\"scale\" d=\"M30 {}h{}\"/><text x=\"30\" y=\"{}\">{}</text>",
        height - 20,
        metres * scale,
        height - 32,
        Figures.length(metres));
  }

  /** In whole units. A link that is shorter than one still shows, as a dot. */
  private String path(List<Geometry> shapes) {
    StringBuilder path = new StringBuilder();
    for (Geometry shape : shapes) {
      for (int part = 0; part < shape.getNumGeometries(); part++) {
        String last = "";
        for (Coordinate vertex : shape.getGeometryN(part).getCoordinates()) {
          Coordinate point = onMap(vertex);
          String next = Math.round(point.x) + " " + Math.round(point.y);
          if (!next.equals(last)) {
            path.append(last.isEmpty() ? "M" : "L").append(next);
          }
          last = next;
        }
        path.append(shapes.size() == 1 ? "h0" : "");
      }
    }
    return path.toString();
  }

  private Coordinate onMap(Coordinate point) {
    double left = (WIDTH - box.getWidth() * scale) / 2;
    return new Coordinate(
        left + (point.x - box.getMinX()) * scale, MARGIN + (box.getMaxY() - point.y) * scale);
  }
}
