package linkplan.cli;

/** Text as a terminal may safely show it. */
final class TerminalText {
  private TerminalText() {}

  /** On one line, and without the codes by which a name in a file could control the terminal. */
  static String printable(String text) {
    return text.replaceAll("\\p{Cc}+", " ");
  }
}
