package linkplan.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.junit.jupiter.api.Test;

class PositionsTest {
  @Test
  void groundDistancesAgreeWithTheGeodesicFromMetresTo12000Km() {
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0; i < 2_000; i++) {
      double metres = Math.pow(1.2e7, random.nextDouble());
      GeodesicData line =
          Geodesic.WGS84.Direct(
              random.nextDouble(-89, 89),
              random.nextDouble(-180, 180),
              random.nextDouble(360),
              metres);
      Positions ends =
          Positions.ellipsoid(
              new double[] {line.lon1, line.lon2}, new double[] {line.lat1, line.lat2});
      assertThat(ends.distance(0, 1)).isCloseTo(metres, withinPercentage(1e-3));
    }
  }

  @Test
  void theIndexFindsNeighboursAcrossTheAntimeridianAndThePoles() {
    SplittableRandom random = new SplittableRandom(1);
    Positions globe =
        Positions.ellipsoid(
            random.doubles(500, -180, 180).toArray(), random.doubles(500, -90, 90).toArray());
    NodeIndex index = new NodeIndex(globe, IntStream.range(0, 500).toArray());
    for (int i = 0; i < 500; i++) {
      int centre = i;
      double[] expected =
          IntStream.range(0, 500)
              .filter(other -> other != centre)
              .mapToDouble(other -> globe.distance(centre, other))
              .filter(distance -> distance <= 2e6)
              .sorted()
              .limit(9)
              .toArray();
      assertThat(
              IntStream.of(index.nearest(centre, 9, 2e6))
                  .mapToDouble(other -> globe.distance(centre, other))
                  .toArray())
          .isEqualTo(expected);
    }
  }
}
