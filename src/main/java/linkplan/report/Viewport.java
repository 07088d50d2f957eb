package linkplan.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The part of the drawing's plane that one picture shows, and its shapes as SVG paths. Shapes are
 * clipped, and snapped to a grid no finer than can be seen, so a path's size depends on the picture
 * and not on the network.
 */
record Viewport(double west, double north, double scale, int width, int height) {
  private static final int MARGIN = 20;

  /** The frame of this size that holds the box, with a share of it left free on each side. */
  static Viewport around(Box box, int width, int height, double padding) {
    double span = Math.max(box.width() / width, box.height() / height) / (1 - 2 * padding);
    double scale = span > 0 ? 1 / span : 1;
    return new Viewport(
        box.west() + (box.width() - width / scale) / 2,
        box.south() + (box.height() + height / scale) / 2,
        scale,
        width,
        height);
  }

  record Box(double west, double south, double width, double height) {
    static Box of(List<double[]> shapes) {
      double west = Double.POSITIVE_INFINITY;
      double south = Double.POSITIVE_INFINITY;
      double east = Double.NEGATIVE_INFINITY;
      double north = Double.NEGATIVE_INFINITY;
      for (double[] shape : shapes) {
        for (int i = 0; i + 1 < shape.length; i += 2) {
          west = Math.min(west, shape[i]);
          east = Math.max(east, shape[i]);
          south = Math.min(south, shape[i + 1]);
          north = Math.max(north, shape[i + 1]);
        }
      }
      return west > east ? new Box(0, 0, 0, 0) : new Box(west, south, east - west, north - south);
    }

    boolean overlaps(Box other) {
      return west < other.west + other.width
          && other.west < west + width
          && south < other.south + other.height
          && other.south < south + height;
    }

    double size() {
      return Math.max(width, height);
    }
  }

  record Spot(double x, double y) {
    double distance(Spot other) {
      return Math.hypot(x - other.x, y - other.y);
    }

    Spot towards(Spot other, double share) {
      return new Spot(x + share * (other.x - x), y + share * (other.y - y));
    }
  }

  /** Where a shape's point of this number falls in the picture. */
  Spot spot(double[] shape, int point) {
    return new Spot((shape[2 * point] - west) * scale, (north - shape[2 * point + 1]) * scale);
  }

  boolean shows(Spot spot) {
    return spot.x >= 0 && spot.x <= width && spot.y >= 0 && spot.y <= height;
  }

  /** On the finest grid that gives no more than this many characters. */
  String lines(List<double[]> lines, int longest) {
    String path = "";
    for (int grid = 1; grid < width && (grid == 1 || path.length() > longest); grid++) {
      Pen pen = new Pen(grid);
      lines.forEach(line -> trace(line, pen));
      path = pen.path.toString();
    }
    return path;
  }

  private void trace(double[] line, Pen pen) {
    for (int i = 1; i < line.length / 2; i++) {
      Spot a = spot(line, i - 1);
      Spot b = spot(line, i);
      for (int side = 0; side < 4 && a != null; side++) {
        double outA = beyond(a, side);
        double outB = beyond(b, side);
        if (outA > 0 && outB > 0) {
          a = null;
        } else if (outA > 0) {
          a = a.towards(b, outA / (outA - outB));
        } else if (outB > 0) {
          b = a.towards(b, outA / (outA - outB));
        }
      }
      if (a != null) {
        pen.segment(a, b);
      }
    }
  }

  /** One path, to be filled by the non-zero rule, so that areas which overlap leave no hole. */
  String areas(List<Drawing.Area> areas, int longest) {
    String path = "";
    for (int grid = 1; grid < width && (grid == 1 || path.length() > longest); grid++) {
      Pen pen = new Pen(grid);
      for (Drawing.Area area : areas) {
        for (int i = 0; i < area.rings().size(); i++) {
          List<Spot> ring = clipped(area.rings().get(i));
          if (twiceArea(ring) > 0 != (i == 0)) {
            Collections.reverse(ring);
          }
          pen.ring(ring);
        }
      }
      path = pen.path.toString();
    }
    return path;
  }

  /** Sutherland and Hodgman's clipping, against each side in turn. */
  private List<Spot> clipped(double[] shape) {
    List<Spot> ring = new ArrayList<>();
    for (int i = 0; i < shape.length / 2; i++) {
      ring.add(spot(shape, i));
    }
    for (int side = 0; side < 4; side++) {
      List<Spot> kept = new ArrayList<>();
      for (int i = 0; i < ring.size(); i++) {
        Spot a = ring.get(i);
        Spot b = ring.get((i + 1) % ring.size());
        double outA = beyond(a, side);
        double outB = beyond(b, side);
        if (outA <= 0) {
          kept.add(a);
        }
        if (outA > 0 != outB > 0) {
          kept.add(a.towards(b, outA / (outA - outB)));
        }
      }
      ring = kept;
    }
    return ring;
  }

  private double beyond(Spot spot, int side) {
    return switch (side) {
          case 0 -> -spot.x;
          case 1 -> -spot.y;
          case 2 -> spot.x - width;
          default -> spot.y - height;
        }
        - MARGIN;
  }

  private static double twiceArea(List<Spot> ring) {
    double sum = 0;
    for (int i = 0; i < ring.size(); i++) {
      Spot next = ring.get((i + 1) % ring.size());
      sum += ring.get(i).x * next.y - next.x * ring.get(i).y;
    }
    return sum;
  }

  /** Writes relative moves between points of the grid, and no segment twice. */
  private static final class Pen {
    private final StringBuilder path = new StringBuilder();
    private final Set<Segment> drawn = new HashSet<>();
    private final int grid;
    private Cell at = new Cell(0, 0);

    private record Cell(int x, int y) {}

    private record Segment(Cell from, Cell to) {}

    Pen(int grid) {
      this.grid = grid;
    }

    void segment(Spot a, Spot b) {
      Cell from = cell(a);
      Cell to = cell(b);
      if (from.equals(to)
          || drawn.contains(new Segment(to, from))
          || !drawn.add(new Segment(from, to))) {
        return;
      }
      if (path.isEmpty() || !from.equals(at)) {
        move('m', from);
      }
      move(' ', to);
    }

    void ring(List<Spot> ring) {
      List<Cell> cells = new ArrayList<>();
      for (Spot spot : ring) {
        if (cells.isEmpty() || !cell(spot).equals(cells.get(cells.size() - 1))) {
          cells.add(cell(spot));
        }
      }
      if (cells.size() > 2) {
        move('m', cells.get(0));
        cells.stream().skip(1).forEach(cell -> move(' ', cell));
        path.append('z');
        at = cells.get(0);
      }
    }

    private Cell cell(Spot spot) {
      return new Cell(
          (int) Math.round(spot.x / grid) * grid, (int) Math.round(spot.y / grid) * grid);
    }

    private void move(char command, Cell to) {
      path.append(command).append(to.x - at.x).append(' ').append(to.y - at.y);
      at = to;
    }
  }
}
