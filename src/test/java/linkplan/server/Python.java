package linkplan.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import linkplan.Needs;

/** Runs the tests in src/test/python, which drive real clients against a server. */
final class Python {
  /** The system's own, since that is the one that has QGIS's bindings. */
  private static final String INTERPRETER =
      System.getenv().getOrDefault("LINKPLAN_PYTHON", "/usr/bin/python3");

  private Python() {}

  static void needs(String module) throws IOException, InterruptedException {
    Needs.that(Files.isExecutable(Path.of(INTERPRETER)), INTERPRETER);
    Process probe =
        new ProcessBuilder(INTERPRETER, "-c", "import " + module)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    Needs.that(probe.waitFor() == 0, "the Python module " + module);
  }

  static void test(String script, Host host, Path scratch, Map<String, String> environment)
      throws IOException, InterruptedException {
    Path log = scratch.resolve("log.txt");
    ProcessBuilder builder =
        new ProcessBuilder(INTERPRETER, "-B", "src/test/python/" + script)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("LINKPLAN_URL", host.url().toString());
    builder.environment().put("LINKPLAN_SCRATCH", scratch.toString());
    builder.environment().put("no_proxy", "127.0.0.1,localhost");
    builder.environment().putAll(environment);
    Process python = builder.start();
    if (!python.waitFor(10, TimeUnit.MINUTES)) {
      python.descendants().forEach(ProcessHandle::destroyForcibly);
      python.destroyForcibly();
    }
    assertThat(python.waitFor()).as(Files.readString(log)).isZero();
    assertThat(Files.readString(log)).containsPattern("Ran [1-9]\\d* test");
  }
}
