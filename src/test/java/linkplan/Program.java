package linkplan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** What another program did when a test ran it. */
public record Program(int exit, String out, String err) {
  /** Runs a program from the PATH, which must succeed, and returns what it printed. */
  public static String output(String name, Object... arguments) {
    Needs.program(name);
    return run(command(name, arguments)).succeeded().out();
  }

  public static ProcessBuilder command(Object program, Object... arguments) {
    return new ProcessBuilder(
        Stream.concat(Stream.of(program), Stream.of(arguments))
            .map(String::valueOf)
            .toArray(String[]::new));
  }

  /** A new JVM with the tests' own class path. */
  public static ProcessBuilder java(Class<?> main, Object... arguments) {
    ProcessBuilder command =
        command(
            javaBinary(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            main.getName());
    Stream.of(arguments).forEach(argument -> command.command().add(argument.toString()));
    return command;
  }

  public static Path javaBinary() {
    return Path.of(System.getProperty("java.home"), "bin", "java");
  }

  public static Program run(ProcessBuilder command) {
    try {
      Path out = Files.createTempFile("out", ".txt");
      Path err = Files.createTempFile("err", ".txt");
      Process process = command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      try {
        process.getOutputStream().close();
        assertThat(process.waitFor(15, TimeUnit.MINUTES)).as("%s ends", command.command()).isTrue();
        return new Program(
            process.exitValue(),
            new String(Files.readAllBytes(out), UTF_8),
            new String(Files.readAllBytes(err), UTF_8));
      } finally {
        process.destroyForcibly();
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  public Program succeeded() {
    assertThat(exit).as("exit code, after %s%s", out, err).isZero();
    return this;
  }
}
