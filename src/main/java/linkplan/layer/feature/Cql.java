package linkplan.layer.feature;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkplan.network.BadInputException;
import org.geotools.api.filter.Filter;
import org.geotools.filter.text.cql2.CQLException;
import org.geotools.filter.text.ecql.ECQL;

/** The text of a filter, checked before GeoTools' parser sees it. */
final class Cql {
  /** The parser's time grows severalfold with each level of brackets. */
  private static final int DEEPEST = 6;

  /** Each may cost the parser a level of its stack. */
  private static final int MOST_TOKENS = 2000;

  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<text>'[^']*+')|\"(?<quoted>[^\"]*+)\"|\\d[\\w.]*+|(?<word>[\\p{L}_][\\p{L}\\p{N}_:.]*+)(?<call>\\s*+\\()?|!=|==|\\S");
  private static final Pattern KEYWORD =
      Pattern.compile("(?i)and|or|not|in|between|like|ilike|is|null|true|false|include|exclude");

  private Cql() {}

  /** Attributes' names are in a code that {@link #attributeOf} undoes, so that any name will do. */
  static Filter parse(String cql, String option) {
    StringBuilder safe = new StringBuilder();
    Matcher token = TOKEN.matcher(cql);
    List<Integer> places = new ArrayList<>();
    int depth = 0;
    for (int count = 0; token.find(); count++) {
      String word = token.group("word");
      String name = word != null && !KEYWORD.matcher(word).matches() ? word : token.group("quoted");
      if (name != null && token.group("call") != null) {
        throw new BadInputException(
            "`%s` calls %s, but a filter can call no function. Compare attributes with values; ILIKE ignores letter case."
                .formatted(option, Words.quoted(name)));
      }
      String piece =
          name != null
              ? aliasOf(name)
              : token.group().equals("!=")
                  ? "<>"
                  : token.group().equals("==") ? "=" : token.group();
      depth +=
          token.group("text") != null
              ? 0
              : piece.endsWith("(") || piece.equals("[")
                  ? 1
                  : piece.equals(")") || piece.equals("]") ? -1 : 0;
      if (depth > DEEPEST || count > MOST_TOKENS) {
        throw new BadInputException(
            "`%s` has more than %d levels of brackets or %d words. Simplify it."
                .formatted(option, DEEPEST, MOST_TOKENS));
      }
      boolean spaced = token.start() > 0 && Character.isWhitespace(cql.charAt(token.start() - 1));
      safe.append(spaced ? " " : "").append(piece.replaceAll("[\\r\\n\\t]", " "));
      places.addAll(Collections.nCopies(safe.length() - places.size(), token.start()));
    }
    try {
      return ECQL.toFilter(safe.toString());
    } catch (CQLException | RuntimeException e) {
      Matcher column = Pattern.compile("column (\\d{1,7})").matcher(String.valueOf(e.getMessage()));
      int at =
          column.find() && !String.valueOf(e.getMessage()).contains("<EOF>\" at")
              ? Integer.parseInt(column.group(1)) - 1
              : -1;
      String place =
          at >= 0 && at < places.size()
              ? "at " + Words.quoted(cql.substring(places.get(at)))
              : "at its end";
      throw new BadInputException(
          "`%s` has a syntax error %s. Write it as in: highway = 'cycleway' AND lanes >= 2"
              .formatted(option, place),
          e);
    }
  }

  private static String aliasOf(String name) {
    return "a" + HexFormat.of().formatHex(name.getBytes(UTF_8));
  }

  static String attributeOf(String alias) {
    return alias.matches("a([0-9a-f]{2})*+")
        ? new String(HexFormat.of().parseHex(alias.substring(1)), UTF_8)
        : alias;
  }

  /**
   * With % for any text and _ for one character, in time proportional to the two lengths' product.
   */
  static boolean isLike(String text, String pattern) {
    int at = 0;
    int in = 0;
    int afterWildcard = -1;
    int resume = 0;
    while (at < text.length()) {
      boolean escaped = in + 1 < pattern.length() && pattern.charAt(in) == '\\';
      int next = in < pattern.length() ? pattern.charAt(escaped ? in + 1 : in) : -1;
      if (next == '%' && !escaped) {
        afterWildcard = ++in;
        resume = at;
      } else if (next == text.charAt(at) || (next == '_' && !escaped)) {
        in += escaped ? 2 : 1;
        at++;
      } else if (afterWildcard >= 0) {
        in = afterWildcard;
        at = ++resume;
      } else {
        return false;
      }
    }
    return pattern.substring(in).chars().allMatch(c -> c == '%');
  }
}
