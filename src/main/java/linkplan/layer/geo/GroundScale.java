package linkplan.layer.geo;

/** The ground metres in one unit of each axis, around some place. */
public record GroundScale(double x, double y) {
  public double metres(double dx, double dy) {
    return Math.sqrt(dx * x * dx * x + dy * y * dy * y);
  }
}
