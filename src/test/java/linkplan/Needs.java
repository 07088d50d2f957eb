package linkplan;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a test needs from the machine. Without it the test skips, or fails under .ci/run. */
public final class Needs {
  private Needs() {}

  /** A file under ../shared, such as "data/zoo/Colt.geojson". */
  public static Path shared(String name) {
    Path path = Path.of("..", "shared", name).toAbsolutePath().normalize();
    that(Files.exists(path), "../shared/" + name);
    return path;
  }

  /** A program on the PATH. */
  public static Path program(String name) {
    Optional<Path> found =
        Pattern.compile(java.io.File.pathSeparator)
            .splitAsStream(System.getenv().getOrDefault("PATH", ""))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    that(found.isPresent(), "the program " + name);
    return found.orElseThrow();
  }

  public static void that(boolean present, String what) {
    if (present) {
      return;
    }
    if (System.getenv("LINKPLAN_REQUIRE_ALL") != null) {
      fail("This test needs " + what);
    }
    System.err.println("Skipping a test that needs " + what);
    abort("needs " + what);
  }
}
