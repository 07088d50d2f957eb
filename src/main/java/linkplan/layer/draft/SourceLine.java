package linkplan.layer.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.layer.geo.LayerCrs;
import linkplan.network.BadInputException;
import linkplan.network.Monitor;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;

/**
 * One line of the network layer. Strands have a direction and an order that follow from their
 * coordinates alone, so nothing built from them depends on how the layer was saved.
 *
 * @param row the feature that it came from
 * @param service its values of {@link NetworkOptions#apartFields}, as one text
 * @param first the start of the path
 * @param backwards whether the path runs against the way that it was drawn
 */
@SuppressWarnings("ArrayRecordComponent")
public record SourceLine(
    double[] path, int row, String service, End first, End last, boolean backwards) {
  /**
   * One end of a line.
   *
   * @param id of its node, or empty
   * @param level empty for the ground
   * @param ownLevel whether the level was given for this end, and not for its whole line
   */
  public record End(String id, String level, boolean ownLevel) {
    static final Comparator<End> ORDER = Comparator.comparing(End::level).thenComparing(End::id);
  }

  private static final Comparator<SourceLine> ORDER =
      Comparator.comparing(SourceLine::path, Arrays::compare)
          .thenComparing(SourceLine::first, End.ORDER)
          .thenComparing(SourceLine::last, End.ORDER)
          .thenComparing(SourceLine::service);

  /** Every line of the layer. Each feature that gives none is counted in the warnings. */
  public static List<SourceLine> read(
      Layer layer, LayerCrs frame, NetworkOptions reading, Warnings warnings, Monitor monitor) {
    Levels levels = new Levels(layer, reading);
    Layer.Field from = reading.fromField().map(f -> layer.field(f, "fromField")).orElse(null);
    Layer.Field to = reading.toField().map(f -> layer.field(f, "toField")).orElse(null);
    List<Layer.Field> apart =
        reading.apartFields().stream().flatMap(name -> layer.find(name).stream()).toList();
    NodeTable table =
        from != null && to != null && NodeTable.isNeeded(layer, reading)
            ? new NodeTable(layer, from, to, reading.nodes().orElseThrow(), frame, warnings)
            : null;
    List<SourceLine> strands = new ArrayList<>();
    List<Integer> missing = new ArrayList<>();
    List<Integer> notLines = new ArrayList<>();
    List<Integer> noLength = new ArrayList<>();
    for (int row = 0; row < layer.size(); row++) {
      monitor.progress((double) row / layer.size(), "Reading the lines");
      Geometry geometry = layer.geometry(row);
      String service = service(layer, row, apart);
      List<LineString> lines =
          geometry == null ? List.of() : Polylines.parts(geometry, LineString.class);
      if (table == null && lines.isEmpty()) {
        (geometry == null ? missing : notLines).add(row);
      } else if (from != null && to != null) {
        End first = new End(layer.requiredText(row, from, "fromField"), "", false);
        End last = new End(layer.requiredText(row, to, "toField"), "", false);
        double[] path =
            table == null
                ? frame.ordered(PartChainer.chained(lines))
                : table.line(row, first.id(), last.id());
        strands.add(new SourceLine(path, row, service, first, last, false));
      } else {
        int before = strands.size();
        for (LineString line : lines) {
          double[] path = frame.ordered(Polylines.of(line));
          if (path.length > 2) {
            strands.add(
                new SourceLine(path, row, service, levels.start(row), levels.end(row), false));
          }
        }
        if (strands.size() == before) {
          noLength.add(row);
        }
      }
    }
    if (strands.isEmpty()) {
      throw noLines(layer, notLines);
    }
    warnings.skipped(layer, missing, "with no geometry");
    warnings.skipped(layer, notLines, "with points or polygons in place of lines");
    warnings.skipped(layer, noLength, "with zero length");
    strands.replaceAll(SourceLine::canonical);
    strands.sort(ORDER);
    return strands;
  }

  private static String service(Layer layer, int row, List<Layer.Field> fields) {
    return String.join("\n", fields.stream().map(field -> layer.text(row, field)).toList());
  }

  private static BadInputException noLines(Layer layer, List<Integer> notLines) {
    if (layer.size() > 0 && !layer.hasCoordinates()) {
      return new BadInputException(
          "`network` has no geometry. Give a layer of lines, or for a table of links, give `fromField`, `toField` and the points in `nodes`.");
    }
    Geometry other = notLines.isEmpty() ? null : layer.geometry(notLines.get(0));
    String found =
        other != null
            ? "its features are of type " + other.getGeometryType()
            : layer.size() == 0 ? "it is empty" : "none of its features has any length";
    return new BadInputException(
        "`network` has no lines: " + found + ". Give a layer of lines. Stations go in `nodes`.");
  }

  private SourceLine canonical() {
    int order = Arrays.compare(path, Polylines.reversed(path));
    return order < 0 || (order == 0 && End.ORDER.compare(first, last) <= 0)
        ? this
        : new SourceLine(
            Polylines.reversed(path), row, service, /* first= */ last, /* last= */ first, true);
  }

  /** Whether either end is on this level. */
  public boolean reaches(String level) {
    return first.level().equals(level) || last.level().equals(level);
  }

  /** Each segment as a line of its own. Along a ramp, they meet on a level that is the ramp's. */
  public List<SourceLine> segments() {
    End inner =
        new End(
            "", isFlat() ? first.level() : first.level() + " to " + last.level(), first.ownLevel());
    List<SourceLine> segments = new ArrayList<>();
    for (int i = 0; i + 2 < path.length; i += 2) {
      double[] ends = Arrays.copyOfRange(path, i, i + 4);
      segments.add(
          new SourceLine(
              ends,
              row,
              service,
              i == 0 ? first : inner,
              i + 4 == path.length ? last : inner,
              backwards));
    }
    return segments;
  }

  /** Whether the other line is drawn exactly on this one, with the same ids and levels. */
  public boolean repeats(SourceLine other) {
    return Arrays.equals(path, other.path) && first.equals(other.first) && last.equals(other.last);
  }

  public boolean isFlat() {
    return first.level().equals(last.level());
  }

  public int points() {
    return path.length / 2;
  }
}
