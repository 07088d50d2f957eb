package linkplan.layer.draft;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import linkplan.layer.draft.SourceLine.End;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Layer.Field;
import linkplan.network.BadInputException;

/** Reads the level of each end of a line, so that the many ways to write one level agree. */
public final class Levels {
  private static final String GROUND = "";
  private static final Set<String> NO =
      Set.of("no", "n", "false", "f", "none", "null", "ground", "non", "nein", "nee");
  private static final Set<String> YES = Set.of("yes", "y", "true", "t", "oui", "ja", "si");
  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d{1,9}([.,]\\d{1,9})?");

  private final Layer layer;
  private final List<Field> fields;

  /** {@code levelField} names one attribute for the whole line, or two with a comma between. */
  Levels(Layer layer, NetworkOptions reading) {
    this.layer = layer;
    String given = reading.levelField().orElse("");
    List<String> names =
        given.contains(",")
                && layer.fields().stream().noneMatch(field -> field.name().equalsIgnoreCase(given))
            ? List.of(given.split(",", -1))
            : reading.levelField().stream().toList();
    if (names.size() > 2) {
      throw new BadInputException(
          "`levelField` names %d attributes. Give one for the whole line, or two for its start and its end."
              .formatted(names.size()));
    }
    fields = names.stream().map(name -> layer.field(name.strip(), "levelField")).toList();
  }

  End start(int row) {
    return end(row, 0);
  }

  End end(int row) {
    return end(row, fields.size() - 1);
  }

  private End end(int row, int field) {
    return new End(
        "", fields.isEmpty() ? GROUND : of(layer.text(row, fields.get(field))), fields.size() == 2);
  }

  /** The one spelling of a level. The ground is empty, and "yes" is 1. */
  public static String of(String text) {
    String level = text.toLowerCase(Locale.ROOT).replace('−', '-');
    if (NUMBER.matcher(level).matches()) {
      BigDecimal number = new BigDecimal(level.replace(',', '.')).stripTrailingZeros();
      return number.signum() == 0 ? GROUND : number.toPlainString();
    }
    return NO.contains(level) ? GROUND : YES.contains(level) ? "1" : level;
  }
}
