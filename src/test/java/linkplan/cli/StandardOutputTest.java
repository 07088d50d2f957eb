package linkplan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import linkplan.Needs;
import linkplan.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A result that standard output did not take is a failure. */
class StandardOutputTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "plan NETWORK --method min-cost -o -",
        "plan NETWORK --method min-cost --summary -",
        "inspect NETWORK",
        "generate --nodes 5"
      })
  void aFullDiskIsOneLineAndExitCodeOne(String command) {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    String[] arguments = command.split(" ", -1);
    arguments[1] = arguments[1].replace("NETWORK", Commands.BACKBONE.toString());
    StringWriter err = new StringWriter();
    int exit =
        Main.run(
            new PrintWriter(full, false, StandardCharsets.UTF_8), new PrintWriter(err), arguments);
    assertThat(exit).isEqualTo(1);
    assertThat(err.toString().lines().filter(line -> !line.startsWith("Warning")))
        .singleElement()
        .asString()
        .contains("could not be written to standard output");
  }

  @Test
  void soItIsWithARealFullDevice() throws Exception {
    File full = new File("/dev/full");
    Needs.that(full.exists(), "/dev/full");
    Process run = Program.java(Main.class, "generate", "--nodes", 5).redirectOutput(full).start();
    assertThat(run.waitFor()).isEqualTo(1);
  }
}
