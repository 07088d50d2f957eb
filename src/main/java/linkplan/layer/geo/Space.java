package linkplan.layer.geo;

/** What lengths are measured in. */
public enum Space {
  /** WGS84 Mercator, fitted into the unit square with one scale for both axes. */
  MERCATOR,
  /** Spherical Mercator, with each axis stretched to [0, 1] on its own. */
  PAPER,
  /** Geodesic metres. */
  GROUND,
  /** The layer's coordinates as they are. */
  PLANAR
}
