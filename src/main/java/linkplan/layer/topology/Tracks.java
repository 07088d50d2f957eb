package linkplan.layer.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import linkplan.layer.draft.Copies;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.draft.Polylines;
import linkplan.layer.geo.LayerCrs;
import linkplan.network.Monitor;
import org.locationtech.jts.geom.Coordinate;

/**
 * Undoes the cutting of lines: it merges pieces through every node that only joins two of them, and
 * lays copies of a line on one track. A track ends at a junction, a dead end, a station, a node
 * with an id, or where its services change. A ring with none of these starts anywhere.
 */
final class Tracks {
  /**
   * A piece, with every copy that lies on it.
   *
   * @param strands the line of each service that runs on it
   * @param value its part of what the lines weigh
   */
  record Stretch(Piece piece, Map<String, Integer> strands, double value) {}

  /** Its stretches face the way that it runs. */
  record Track(List<Stretch> stretches) {
    int from() {
      return stretches.get(0).piece().from();
    }

    int to() {
      return stretches.get(stretches.size() - 1).piece().to();
    }

    Set<String> services() {
      return stretches.get(0).strands().keySet();
    }

    double[] path() {
      return Polylines.joined(stretches.stream().map(s -> s.piece().path()).toList());
    }

    List<Stretch> leaving(int node) {
      if (node == from()) {
        return stretches;
      }
      List<Stretch> turned = new ArrayList<>();
      stretches.forEach(s -> turned.add(new Stretch(s.piece().reversed(), s.strands(), s.value())));
      Collections.reverse(turned);
      return turned;
    }
  }

  private final List<Node> nodes;
  private final LayerCrs frame;
  private final Copies copies;
  private final Monitor monitor;
  private final BitSet passed = new BitSet();
  private List<Track> tracks;

  Tracks(
      List<Node> nodes,
      List<Stretch> stretches,
      LayerCrs frame,
      NetworkOptions reading,
      Monitor monitor) {
    this.nodes = nodes;
    this.frame = frame;
    this.copies = new Copies(frame, reading);
    this.monitor = monitor;
    tracks = withoutCopies(stretches.stream().map(stretch -> new Track(List.of(stretch))).toList());
    int merged;
    do {
      tracks = merged(tracks);
      merged = tracks.size();
      tracks = withoutCopies(tracks);
    } while (tracks.size() < merged);
  }

  List<Track> all() {
    return tracks;
  }

  /** Whether the node is only a place where a line was cut. */
  boolean passes(int node) {
    return passed.get(node);
  }

  private List<Track> merged(List<Track> parts) {
    List<List<Integer>> at = new ArrayList<>();
    nodes.forEach(node -> at.add(new ArrayList<>(2)));
    for (int t = 0; t < parts.size(); t++) {
      at.get(parts.get(t).from()).add(t);
      at.get(parts.get(t).to()).add(t);
    }
    for (int node = 0; node < nodes.size(); node++) {
      List<Integer> two = at.get(node);
      if (two.size() == 2
          && !nodes.get(node).isStation()
          && nodes.get(node).ids().isEmpty()
          && parts.get(two.get(0)).services().equals(parts.get(two.get(1)).services())) {
        passed.set(node);
      }
    }
    List<Track> merged = new ArrayList<>();
    BitSet used = new BitSet();
    // Whatever cannot be reached from the end of a track is a ring.
    IntStream starts =
        IntStream.concat(
            IntStream.range(0, nodes.size()).filter(node -> !passes(node)), passed.stream());
    for (int start : starts.toArray()) {
      monitor.check();
      for (int first : at.get(start)) {
        List<Stretch> stretches = new ArrayList<>();
        int node = start;
        for (int t = first; !used.get(t); ) {
          used.set(t);
          stretches.addAll(parts.get(t).leaving(node));
          node = stretches.get(stretches.size() - 1).piece().to();
          if (passes(node)) {
            t = at.get(node).get(at.get(node).get(0) == t ? 1 : 0);
          }
        }
        if (!stretches.isEmpty()) {
          merged.add(new Track(stretches));
        }
      }
    }
    return merged;
  }

  private List<Track> withoutCopies(List<Track> all) {
    Map<Long, List<Track>> byEnds = new LinkedHashMap<>();
    all.forEach(
        t ->
            byEnds
                .computeIfAbsent(DraftGraph.pair(t.from(), t.to()), key -> new ArrayList<>(1))
                .add(t));
    List<Track> distinct = new ArrayList<>();
    for (List<Track> rivals : byEnds.values()) {
      if (rivals.size() == 1) {
        distinct.addAll(rivals);
        continue;
      }
      rivals.sort(
          Comparator.comparingDouble((Track track) -> (float) frame.roughLength(track.path()))
              .thenComparing(track -> middle(track.path()), Arrays::compare));
      List<Track> kept = new ArrayList<>();
      for (Track track : rivals) {
        monitor.check();
        int copy = copies.among(kept, Track::path, track.path());
        if (copy < 0) {
          kept.add(track);
        } else {
          kept.set(copy, carrying(kept.get(copy), track));
        }
      }
      distinct.addAll(kept);
    }
    return distinct;
  }

  /** Tells apart two tracks of one length, whatever their vertices. */
  private static double[] middle(double[] path) {
    Coordinate centre = Polylines.toLine(path).getEnvelopeInternal().centre();
    return new double[] {centre.x, centre.y};
  }

  /** The track, with the weight and the services of a copy spread along it. */
  private Track carrying(Track track, Track copy) {
    List<Stretch> beside = copy.leaving(track.from());
    double value = beside.stream().mapToDouble(Stretch::value).sum();
    double[] own = shares(track.stretches());
    double[] other = shares(beside);
    List<Stretch> stretches = new ArrayList<>();
    int next = 0;
    for (int s = 0; s < track.stretches().size(); s++) {
      while (next + 1 < beside.size() && other[next + 1] < (own[s] + own[s + 1]) / 2) {
        next++;
      }
      Stretch stretch = track.stretches().get(s);
      Map<String, Integer> strands = new TreeMap<>(beside.get(next).strands());
      strands.putAll(stretch.strands());
      stretches.add(
          new Stretch(stretch.piece(), strands, stretch.value() + value * (own[s + 1] - own[s])));
    }
    return new Track(stretches);
  }

  /** From 0 to 1, how far along each stretch starts, and the last one ends. */
  private double[] shares(List<Stretch> stretches) {
    double[] along = new double[stretches.size() + 1];
    for (int s = 0; s < stretches.size(); s++) {
      double metres = frame.roughLength(stretches.get(s).piece().path());
      along[s + 1] = along[s] + Math.max(NetworkOptions.ROUNDING, metres);
    }
    return Arrays.stream(along).map(metres -> metres / along[stretches.size()]).toArray();
  }
}
