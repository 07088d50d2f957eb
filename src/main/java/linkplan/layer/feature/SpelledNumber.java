package linkplan.layer.feature;

/**
 * A number in a text file, with its spelling. As a weight "1.10" is 1.1, but as an id it is not
 * "1.1". A feature's attribute is the number, and its user data holds this under the attribute's
 * index.
 */
public record SpelledNumber(Number value, String spelling) {
  @Override
  public String toString() {
    return spelling;
  }
}
