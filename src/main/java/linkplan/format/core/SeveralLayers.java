package linkplan.format.core;

import java.util.List;

/** The cause of a refusal to guess among a file's layers, so that a caller can offer the choice. */
public final class SeveralLayers extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<String> names;

  SeveralLayers(List<String> names) {
    super(null, null, false, false);
    this.names = List.copyOf(names);
  }

  public List<String> names() {
    return names;
  }
}
