package linkplan.format;

/** A fault inside one feature. The reader that catches it adds the file and the feature. */
final class Malformed extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The fault completes "Feature 12 of roads.shp ...", as in "has a ring of two points". */
  Malformed(String fault) {
    super(fault);
  }
}
