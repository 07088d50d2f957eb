package linkplan.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import linkplan.layer.feature.Words;
import linkplan.network.BadInputException;

/** A scenario's name is its files' name, so it must be safe and unique on any file system. */
final class ScenarioNames {
  /** File systems allow 255 bytes, and the extension and a draft's mark take some. */
  private static final int LONGEST_BYTES = 200;

  private static final Pattern UNSAFE = Pattern.compile("[/\\\\:*?\"<>|\\p{Cc}]|^\\.|\\.$");
  private static final Pattern RESERVED =
      Pattern.compile("consensus|(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");

  private ScenarioNames() {}

  /** Such as "base_budget-10pct". A layer stands in a name without its folder and extension. */
  static String varied(String name, String input, String value) {
    String brief = ScenarioRow.withoutPasswords(value);
    if (PlanInputs.isLayer(input)) {
      brief = brief.replaceAll("[/\\\\]+$", "").replaceAll(".*[/\\\\=]|\\.[A-Za-z]+(?=#|$)", "");
    }
    brief = brief.replace("%", "pct").replaceAll("[^\\p{L}\\p{M}\\d.-]+|\\.$", "-");
    return (name.isEmpty() ? "" : name + "_") + input + "-" + brief;
  }

  static void check(List<String> names) {
    Map<String, String> seen = new HashMap<>();
    for (String name : names) {
      String folded = Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
      if (UNSAFE.matcher(name).find()) {
        throw refusal(
            name,
            "cannot be a file in the output folder. Leave out / \\ : * ? \" < > |, and a dot at either end.");
      }
      if (name.getBytes(UTF_8).length > LONGEST_BYTES) {
        throw refusal(name, "is too long for a file. Shorten it.");
      }
      if (RESERVED.matcher(folded).matches()) {
        throw refusal(name, "is reserved, by the batch or by Windows. Choose another.");
      }
      String earlier = seen.put(folded, name);
      if (earlier != null) {
        throw refusal(
            name,
            "would share its files with "
                + Words.quoted(earlier)
                + ". Give each scenario a name of its own.");
      }
    }
  }

  private static BadInputException refusal(String name, String why) {
    return new BadInputException("The scenario's name " + Words.quoted(name) + " " + why);
  }
}
