package linkplan.layer.feature;

/** What a file's reader has to tell, kept in the feature type's user data until a job reads it. */
public record ReaderWarning(Warnings.Rank rank, String message) {
  @Override
  public String toString() {
    return message;
  }
}
