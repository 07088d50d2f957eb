package linkplan.process;

import static linkplan.process.Run.evaluate;
import static linkplan.process.Run.inspect;
import static linkplan.process.Run.plan;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkplan.layer.result.Schema;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;

/** To bring the page up to date: mvn test -Dtest=ReferencePageTest -Dlinkplan.writeDocs=true. */
class ReferencePageTest {
  private static final Path PAGE = Path.of("docs", "inputs.md");
  private static final String START = "<!-- Generated from Inputs.java by ReferencePageTest. -->\n";
  private static final String END = "<!-- End of the generated part. -->\n";

  @Test
  void theInputsFollowTheTable() throws IOException {
    String page = Files.readString(PAGE).replace("\r\n", "\n");
    String current =
        page.substring(0, page.indexOf(START))
            + START
            + tables()
            + page.substring(page.indexOf(END));
    if (Boolean.getBoolean("linkplan.writeDocs")) {
      Files.writeString(PAGE, current);
    } else {
      assertThat(page).isEqualTo(current);
    }
  }

  @Test
  void everyAttributeAndSummaryKeyIsExplained() throws IOException {
    String page = Files.readString(PAGE);
    List<String> names = new ArrayList<>();
    Arrays.stream(Schema.values()).forEach(schema -> names.addAll(schema.attributes().keySet()));
    SimpleFeatureCollection network = ConstraintsTest.HORSESHOE;
    Stream.of(plan(network, "objective", "robustness"), evaluate(network), inspect(network))
        .forEach(run -> run.summary().fieldNames().forEachRemaining(names::add));
    assertThat(names).allMatch(name -> page.contains("`" + name + "`"));
  }

  private static String tables() {
    StringBuilder text = new StringBuilder();
    for (Input.Group group : Input.Group.values()) {
      text.append("\n### ").append(group.title).append("\n\n");
      text.append("| Input | Takes | Default | In | Meaning |\n| --- | --- | --- | --- | --- |\n");
      Stream.concat(Inputs.all().stream(), Stream.of(Task.OPTIONAL_BUDGET))
          .filter(input -> input.group() == group)
          .forEach(input -> text.append(row(input)));
    }
    return text.append('\n').toString();
  }

  private static String row(Input<?> input) {
    String tasks =
        Arrays.stream(Task.values())
            .filter(task -> task.inputs().contains(input))
            .map(task -> task.name().substring(0, 1))
            .collect(Collectors.joining(" "));
    String takes =
        switch (input.syntax().kind()) {
          case "layer" -> "a layer";
          case "choice" -> input.syntax().expected().replace("one of ", "");
          default -> input.syntax().expected().replaceAll("(, such as| of 0 or more).*", "");
        };
    return "| `%s` | %s | %s | %s | %s |\n"
        .formatted(
            input.name(),
            input.name().equals("budget") ? "a share, a length or money" : takes,
            input.fallback() == null ? "" : "`" + input.fallback() + "`",
            tasks,
            input.help());
  }
}
