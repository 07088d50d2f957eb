package linkplan.layer.feature;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * The stations that come with a network's file, such as a timetable's stops. A reader puts this in
 * the network type's user data, under this class.
 *
 * @param idField the stations' attribute that the network's two attributes refer to
 */
public record BroughtNodes(
    SimpleFeatureCollection features, String idField, String fromField, String toField) {
  public static Optional<BroughtNodes> by(SimpleFeatureCollection network) {
    return Optional.ofNullable(network.getSchema())
        .map(type -> (BroughtNodes) type.getUserData().get(BroughtNodes.class));
  }

  /** The stations at which these lines end. */
  public Layer servedBy(Layer lines, Layer stations) {
    Set<String> ends = new HashSet<>();
    for (String name : List.of(fromField, toField)) {
      Layer.Field end = lines.find(name).orElseThrow();
      IntStream.range(0, lines.size()).forEach(row -> ends.add(lines.text(row, end)));
    }
    Layer.Field id = stations.find(idField).orElseThrow();
    return stations.only(row -> ends.contains(stations.text(row, id)));
  }
}
