package linkplan.report;

import java.util.Locale;

/**
 * Markup that is safe to put in a page. It is made only from templates in the code and from escaped
 * values, so text from a user's layer can never become a tag.
 */
public final class Html {
  public static final Html NOTHING = new Html("");

  private final String markup;

  private Html(String markup) {
    this.markup = markup;
  }

  /** Fills each {} in the template with the next value, escaped unless it is itself Html. */
  public static Html of(String template, Object... values) {
    StringBuilder out = new StringBuilder();
    int from = 0;
    for (Object value : values) {
      int slot = template.indexOf("{}", from);
      out.append(template, from, slot);
      out.append(value instanceof Html html ? html.markup : escaped(text(value)));
      from = slot + 2;
    }
    return new Html(out.append(template, from, template.length()).toString());
  }

  public static Html join(Iterable<Html> parts) {
    StringBuilder out = new StringBuilder();
    parts.forEach(part -> out.append(part.markup));
    return new Html(out.toString());
  }

  /** A bare double is a position in a picture, where one decimal is enough. */
  private static String text(Object value) {
    return value instanceof Double number
        ? String.format(Locale.ROOT, "%.1f", number)
        : value.toString();
  }

  private static String escaped(String text) {
    StringBuilder out = new StringBuilder(text.length());
    text.chars()
        .forEach(
            c -> {
              switch (c) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '"' -> out.append("&quot;");
                case '\'' -> out.append("&#39;");
                default -> out.append(Character.isISOControl(c) && c != '\n' ? ' ' : (char) c);
              }
            });
    return out.toString();
  }

  @Override
  public String toString() {
    return markup;
  }
}
