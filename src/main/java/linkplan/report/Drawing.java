package linkplan.report;

import java.util.List;

/**
 * What the report's map shows around the links. Every array holds x0, y0, x1, y1 and so on, in one
 * plane with x east, y north and one scale on both axes, at any size and origin.
 *
 * @param lines the existing edges, in full: the report simplifies them
 * @param stations one x, y for each station; empty when the network has no layer of nodes
 * @param metresPerUnit ground metres for one unit near the middle; 0 when unknown
 */
public record Drawing(
    List<double[]> lines,
    List<double[]> corridors,
    List<double[]> stations,
    List<double[]> sources,
    List<double[]> barrierLines,
    List<Area> barrierAreas,
    List<Area> costAreas,
    List<Gainer> gainers,
    double metresPerUnit) {

  /**
   * A place, with what it suffers before and after: mean minutes, or the share of breaks that cut
   * it off.
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Gainer(double[] point, double weight, double before, double after) {}

  /** A polygon: its outer ring, then its holes. */
  public record Area(List<double[]> rings) {}
}
