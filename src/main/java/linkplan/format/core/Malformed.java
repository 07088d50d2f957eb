package linkplan.format.core;

/** A fault inside one feature. The reader that catches it adds the file and the feature. */
public final class Malformed extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The fault completes "Feature 12 of roads.shp ...", as in "has a ring of two points". */
  public Malformed(String fault) {
    super(fault);
  }
}
