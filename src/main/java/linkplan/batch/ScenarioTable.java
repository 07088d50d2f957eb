package linkplan.batch;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import linkplan.format.core.Wanted;
import linkplan.format.read.Source;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Words;
import linkplan.network.BadInputException;
import linkplan.network.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * The scenarios of a study: a table's rows, times the lists of values to vary, over what all share.
 * A fault in the columns or the names stops the study. One in a value is left to its scenario.
 */
public final class ScenarioTable {
  /** Each takes two files in one folder, and some file systems slow down well before this. */
  private static final int MOST_SCENARIOS = 100_000;

  private static final String NAME = "name";
  private static final Set<String> REMARKS =
      Set.of("note", "notes", "comment", "comments", "remark", "remarks", "description");

  private final List<ScenarioRow> rows;

  private ScenarioTable(List<ScenarioRow> rows) {
    this.rows = rows;
  }

  /** One row with nothing in it, for a study that only varies. */
  public static ScenarioTable blank() {
    return new ScenarioTable(List.of(new ScenarioRow("", new TreeMap<>(), null)));
  }

  /**
   * Reads a table in any format that has rows.
   *
   * @param location the table as the user named it, from whose folder its paths are counted
   */
  public static ScenarioTable read(String location, Source source, Consumer<String> warn) {
    Warnings warnings = new Warnings();
    Layer table =
        Layer.read("table", source.wanting(Wanted.of("table")).read(), warnings, Monitor.NONE);
    warnings.list().forEach(warn);
    Map<String, Layer.Field> columns = columns(table, source.toString());
    if (table.size() == 0) {
      throw new BadInputException(source + " has no rows. Add one for each scenario.");
    }
    List<ScenarioRow> rows = new ArrayList<>();
    for (int row = 0; row < table.size(); row++) {
      SortedMap<String, String> cells = new TreeMap<>();
      for (Map.Entry<String, Layer.Field> column : columns.entrySet()) {
        boolean spelt = column.getKey().equals(NAME) || PlanInputs.isName(column.getKey());
        cells.put(
            column.getKey(),
            spelt ? table.text(row, column.getValue()) : table.plainText(row, column.getValue()));
      }
      cells.values().removeIf(String::isEmpty);
      String name = Optional.ofNullable(cells.remove(NAME)).orElse("scenario-" + (row + 1));
      rows.add(new ScenarioRow(name, cells, null).relocated(cell -> beside(location, cell)));
    }
    return new ScenarioTable(rows);
  }

  /** A misspelt heading would quietly leave every row at the default, so it is refused. */
  private static Map<String, Layer.Field> columns(Layer table, String origin) {
    Map<String, Layer.Field> columns = new LinkedHashMap<>();
    for (Layer.Field field : table.fields()) {
      String heading = PlanInputs.bare(field.name());
      boolean empty =
          IntStream.range(0, table.size()).allMatch(row -> table.text(row, field).isEmpty());
      if (empty || heading.startsWith("#") || REMARKS.contains(heading)) {
        continue;
      }
      Optional<String> input =
          heading.equals(NAME) ? Optional.of(NAME) : PlanInputs.called(heading);
      if (input.isEmpty() || columns.put(input.get(), field) != null) {
        throw new BadInputException(
            "The column %s of %s is not an input, or repeats one. Rename it, or put # before its heading to pass it over. The columns may be name, %s."
                .formatted(
                    Words.quoted(field.name()), origin, String.join(", ", PlanInputs.names())));
      }
    }
    return columns;
  }

  private static String beside(String table, String location) {
    boolean whole = location.matches("(?s)([/\\\\]|[A-Za-z][\\w+.-]*:[/\\\\]).*");
    boolean inDatabase = table.startsWith("postgres");
    return whole || (inDatabase && table.contains("://"))
        ? location
        : table.replaceFirst("[^/\\\\]*$", "") + location;
  }

  /** Each row once for each value in a list such as {@code budget=1km,2km}. */
  public ScenarioTable varying(String list) {
    String[] parts = list.split("=", 2);
    Optional<String> input = PlanInputs.called(parts[0]);
    List<String> values =
        parts.length < 2 ? List.of("") : List.of(parts[1].strip().split("\\s*,\\s*", -1));
    if (input.isEmpty() || values.contains("")) {
      throw new BadInputException(
          "--vary %s needs an input of plan and its values between commas, as in --vary budget=1km,2km."
              .formatted(Words.quoted(ScenarioRow.withoutPasswords(list))));
    }
    if ((long) rows.size() * values.size() > MOST_SCENARIOS) {
      throw new BadInputException(
          "That is more than " + Words.count(MOST_SCENARIOS, "scenario") + ". Split the study.");
    }
    List<ScenarioRow> all = new ArrayList<>();
    for (ScenarioRow row : rows) {
      if (row.inputs().containsKey(input.get())) {
        throw new BadInputException(
            "--vary %s would replace the value that the table, or another --vary, gives it. Set it in one place."
                .formatted(parts[0]));
      }
      for (String value : values) {
        SortedMap<String, String> inputs = new TreeMap<>(row.inputs());
        inputs.put(input.get(), value);
        all.add(
            new ScenarioRow(ScenarioNames.varied(row.name(), input.get(), value), inputs, null));
      }
    }
    return new ScenarioTable(all);
  }

  /** The scenarios, each with the shared inputs that it does not set itself. */
  public List<ScenarioRow> over(Map<String, String> shared, @Nullable String encoding) {
    ScenarioNames.check(rows.stream().map(ScenarioRow::name).toList());
    List<ScenarioRow> scenarios = new ArrayList<>();
    for (ScenarioRow row : rows) {
      SortedMap<String, String> inputs = new TreeMap<>(shared);
      inputs.putAll(row.inputs());
      scenarios.add(new ScenarioRow(row.name(), inputs, encoding));
    }
    if (scenarios.stream()
        .noneMatch(scenario -> scenario.inputs().containsKey(PlanInputs.NETWORK))) {
      throw new BadInputException(
          "No scenario has a network. Add a column called network, or give --network.");
    }
    return scenarios;
  }
}
