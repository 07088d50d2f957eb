package linkplan.layer.candidate;

import linkplan.layer.geo.Geodesy;
import linkplan.layer.geo.LayerCrs;
import linkplan.layer.topology.MappedNetwork;

/** Links that run in a straight line. */
final class StraightPricing extends LinkPricing {
  private final double[] lonLat;

  StraightPricing(RouteAssessor survey, Budget.Unit unit, double budget) {
    super(survey, unit, budget);
    LayerCrs frame = mapped.frame();
    lonLat =
        frame.reference() == null
            ? new double[0]
            : frame.toLonLat(MappedNetwork.coordinates(mapped.nodes()));
  }

  @Override
  public double cost(int a, int b, double length) {
    double[] route = mapped.straight(a, b);
    double metres =
        lonLat.length == 0
            ? mapped.frame().roughLength(route)
            : Geodesy.metres(lonLat[2 * a], lonLat[2 * a + 1], lonLat[2 * b], lonLat[2 * b + 1]);
    return admitted(
        survey.cost(unit, route, length, metres), () -> survey.breachOfProposal(route, metres));
  }
}
