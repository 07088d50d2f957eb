package linkplan.cli.scenario;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * All that a run was given, by input name. It holds no default, so a kind still sets what the user
 * left open.
 */
public record Scenario(Map<String, String> inputs, Map<String, ScenarioLayer> layers) {
  public static final Scenario EMPTY = new Scenario(Map.of(), Map.of());

  /** The format's version. A file with a higher one is refused. */
  static final int VERSION = 1;

  /** Paths in the file count from its folder. No layer is read yet. */
  public static Scenario read(Path file) {
    return new ScenarioReader(file).read();
  }

  /**
   * The text of this scenario as that file.
   *
   * @param features what each layer was read as, for those that have no file to point to
   */
  public byte[] json(Path file, Map<String, SimpleFeatureCollection> features) {
    return new ScenarioWriter(file).write(this, features);
  }

  /** The other's inputs and layers win. */
  public Scenario with(Scenario other) {
    Scenario both = new Scenario(new LinkedHashMap<>(inputs), new LinkedHashMap<>(layers));
    both.inputs.putAll(other.inputs);
    both.layers.putAll(other.layers);
    return both;
  }

  public Scenario only(Collection<String> names) {
    Scenario some = EMPTY.with(this);
    some.inputs.keySet().retainAll(names);
    some.layers.keySet().retainAll(names);
    return some;
  }
}
