package linkplan.layer.geo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkplan.format.read.Upload;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.network.BadInputException;
import linkplan.network.Monitor;
import org.locationtech.jts.geom.Coordinate;

/** Asks PROJ where points are, and sees where a station there lands on a network in each system. */
public final class ProjSample {
  private static final Pattern STATED = Pattern.compile("about (\\d+) m");

  /** A stated accuracy is a typical error, and PROJ's answer has its own. */
  private static final double MARGIN = 3;

  /** How a case ended. The last two are faults. */
  public enum Verdict {
    RIGHT,
    WARNED,
    REFUSED,
    UNDERSTATED,
    WRONG
  }

  /** The spelling is "code", "gdal" or "esri". */
  public record Case(String code, String spelling, Verdict verdict, double metres, String said) {}

  private ProjSample() {}

  /** The arguments are the size of the sample, its seed, and any codes to add to it. */
  public static List<Case> of(String... arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of("/usr/bin/python3", "src/test/python/proj_places.py"));
    command.addAll(List.of(arguments));
    Process proj =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String places = new String(proj.getInputStream().readAllBytes(), UTF_8);
    if (proj.waitFor() != 0) {
      throw new IOException("PROJ gave no places");
    }
    return places.lines().map(line -> check(line.split("\t", -1))).toList();
  }

  private static Case check(String[] place) {
    String network =
        "{\"crs\":\"%s\",\"type\":\"Point\",\"coordinates\":[%s,%s]}"
            .formatted(place[2].replace("\"", "\\\""), place[3], place[4]);
    Warnings warnings = new Warnings();
    try {
      Layer lines =
          Layer.read("network", Upload.readText("network", network), warnings, Monitor.NONE);
      Layer stops =
          Layer.read(
              "nodes",
              Upload.readText("nodes", "lon,lat\n" + place[5] + "," + place[6]),
              warnings,
              Monitor.NONE);
      LayerCrs frame = LayerCrs.of(lines, null, Space.GROUND, warnings);
      Coordinate found =
          Alignment.of(stops, frame, warnings).apply(stops.geometry(0)).getCoordinate();
      double metres =
          frame.metres(
              Double.parseDouble(place[3]), Double.parseDouble(place[4]), found.x, found.y);
      String said = String.join(" ", warnings.list());
      return new Case(place[0], place[1], verdict(metres, said), metres, said);
    } catch (BadInputException e) {
      boolean named = e.getMessage().matches(".*coordinate system of `network`, \".*");
      return new Case(
          place[0], place[1], named ? Verdict.REFUSED : Verdict.WRONG, Double.NaN, e.getMessage());
    }
  }

  private static Verdict verdict(double metres, String said) {
    if (metres <= Placement.TOLERATED_METRES) {
      return Verdict.RIGHT;
    }
    if (said.contains("Krovak coordinates")) {
      return Verdict.WARNED;
    }
    if (!said.contains("datums")) {
      return Verdict.WRONG;
    }
    Matcher stated = STATED.matcher(said);
    double allowed =
        stated.find()
            ? MARGIN * Double.parseDouble(stated.group(1))
            : MARGIN * Placement.UNKNOWN_METRES;
    return metres <= allowed ? Verdict.WARNED : Verdict.UNDERSTATED;
  }
}
