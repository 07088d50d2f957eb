package linkplan.layer;

/** The ground metres in one unit of each axis, around some place. */
record Scale(double x, double y) {
  double metres(double dx, double dy) {
    return Math.sqrt(dx * x * dx * x + dy * y * dy * y);
  }
}
