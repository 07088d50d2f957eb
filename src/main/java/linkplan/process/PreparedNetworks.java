package linkplan.process;

import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;
import java.util.stream.IntStream;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.feature.Warnings;
import linkplan.layer.topology.MappedNetwork;

/**
 * Lets several searches share one network, with the warnings that building it gave. Layers are
 * known by their identity, so nothing is kept until a caller has promised not to change them.
 */
final class PreparedNetworks {
  /** A batch runs its rows network by network, so few are in use at once. */
  private static final int MOST_KEPT = 2;

  private record Prepared(
      List<Object> layers, List<Object> options, MappedNetwork mapped, Warnings warnings) {}

  private final Deque<Prepared> kept = new ConcurrentLinkedDeque<>();
  private volatile boolean sharing;

  void startSharing() {
    sharing = true;
  }

  MappedNetwork get(
      Request request,
      NetworkOptions reading,
      Warnings warnings,
      Function<Warnings, MappedNetwork> build) {
    if (!sharing) {
      return build.apply(warnings);
    }
    List<Input<?>> inputs = Inputs.all().stream().filter(Inputs::shapesNetwork).toList();
    List<Object> layers =
        inputs.stream().<Object>map(input -> request.layers().get(input.name())).toList();
    List<Object> options =
        List.of(
            inputs.stream().map(request::text).toList(),
            reading.apartFields(),
            reading.weightField());
    Prepared prepared =
        kept.stream()
            .filter(other -> other.options().equals(options) && areSame(other.layers(), layers))
            .findFirst()
            .orElse(null);
    if (prepared == null) {
      Warnings own = new Warnings();
      prepared = new Prepared(layers, options, build.apply(own), own);
      kept.addFirst(prepared);
      if (kept.size() > MOST_KEPT) {
        kept.pollLast();
      }
    }
    warnings.addAll(prepared.warnings());
    return prepared.mapped();
  }

  private static boolean areSame(List<Object> some, List<Object> others) {
    return IntStream.range(0, some.size()).allMatch(k -> some.get(k) == others.get(k));
  }
}
