package linkplan.layer.candidate;

/** What may be spent. */
public record Budget(double amount, Unit unit) {
  /** What a budget's amount counts. */
  public enum Unit {
    /** A share of the network's length, measured in the space: 0.1 is 10%. */
    SHARE,
    /** Ground length. */
    METRES,
    MONEY
  }
}
