package linkplan.layer.draft;

/** Where lines meet. */
public enum Join {
  /** Where any of their vertices lie within the snap distance, or an end does of the other line. */
  TOUCHING,
  /** Where their ends lie within the snap distance. */
  ENDS,
  /** Where they touch or cross. */
  CROSSINGS
}
