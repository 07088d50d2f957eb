package linkplan.network;

/**
 * One thing that can be built between two nodes.
 *
 * @param length in the network's space, and at least the straight line
 * @param travel what it costs to travel, as {@link Network#travel} does
 * @param cost its price when it is built alone, in the budget's unit
 * @param replaces the edge that it upgrades, or {@link #NEW}
 * @param stretches the parts of its route that other links may share
 */
@SuppressWarnings("ArrayRecordComponent")
public record Link(
    int from, int to, double length, double travel, double cost, int replaces, int[] stretches) {
  public static final int NEW = -1;
  private static final int[] UNSHARED = {};

  public Link {
    if (from == to || !Double.isFinite(length + travel + cost) || length < 0 || cost < 0) {
      throw new IllegalArgumentException("A link is a loop, or has a bad length or cost");
    }
  }

  /** A new link that shares nothing, and costs its length to travel. */
  public static Link of(int from, int to, double length, double cost) {
    return new Link(from, to, length, length, cost, NEW, UNSHARED);
  }

  public boolean isNew() {
    return replaces == NEW;
  }

  public Link travelling(double newTravel) {
    return new Link(from, to, length, newTravel, cost, replaces, stretches);
  }

  public Link costing(double newCost) {
    return new Link(from, to, length, travel, newCost, replaces, stretches);
  }

  public Link between(int newFrom, int newTo) {
    return new Link(newFrom, newTo, length, travel, cost, replaces, stretches);
  }

  public Link replacing(int edge) {
    return new Link(from, to, length, travel, cost, edge, stretches);
  }

  public Link along(int[] shared) {
    return new Link(from, to, length, travel, cost, replaces, shared);
  }

  public int other(int end) {
    return from + to - end;
  }
}
