package linkplan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;
import linkplan.Program;

/** Runs the command line in the tests' own JVM. */
final class Commands {
  static final Path BACKBONE = sample("backbone");

  private Commands() {}

  static Path sample(String name) {
    return Path.of("sample-shapefiles", name + ".shp").toAbsolutePath();
  }

  static Program linkplan(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return new Program(exit, out.toString(), err.toString());
  }

  /** Exit 2 and one line with these words: no stack trace, and nothing else. */
  static void assertRefused(Program run, String... words) {
    assertThat(run.err())
        .startsWith("linkplan: ")
        .hasLineCount(1)
        .contains(words)
        .doesNotContain("Exception", "`");
    assertThat(run.out()).isEmpty();
    assertThat(run.exit()).isEqualTo(2);
  }
}
