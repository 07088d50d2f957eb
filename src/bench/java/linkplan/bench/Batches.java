package linkplan.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkplan.cli.Main;

/**
 * A batch of 40 small scenarios against 40 commands, the cost of one scenario, and the memory of
 * 100 rows against 1,000. The arguments are the efforts to time, by default 0.1 and 1.
 */
public final class Batches {
  private static final String NETWORK = "sample-shapefiles/backbone.shp";
  private static final int BUDGETS = 10;
  private static final int SCENARIOS = 40;
  private static final long SAMPLE_MILLIS = 150;

  private Batches() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("batches");
    // This also builds the jar and its class archive.
    seconds(List.of("inspect", NETWORK));
    for (String effort : args.length > 0 ? args : new String[] {"0.1", "1"}) {
      time(Files.createTempDirectory(folder, "time"), effort);
    }
    liveMegabytes(folder, "warm-up", 100);
    double few = liveMegabytes(folder, "few", 100);
    double many = liveMegabytes(folder, "many", 1000);
    System.out.printf(
        Locale.ROOT,
        "Peak live heap: %.1f MB for 100 rows, %.1f MB for 1,000, a ratio of %.2f%n",
        few,
        many,
        many / few);
  }

  private static void time(Path folder, String effort) throws IOException, InterruptedException {
    double apart = 0;
    for (int k = 0; k < SCENARIOS; k++) {
      String stem = folder.resolve("alone-" + k).toString();
      apart +=
          seconds(
              List.of(
                  "plan",
                  NETWORK,
                  "--effort",
                  effort,
                  "--budget",
                  (1 + k % BUDGETS) + "%",
                  "--seed",
                  String.valueOf(k / BUDGETS),
                  "-o",
                  stem + ".geojson",
                  "--summary",
                  stem + ".json"));
    }
    double together = seconds(batch(folder.resolve("batch"), SCENARIOS, "--effort", effort));
    int cores = Runtime.getRuntime().availableProcessors();
    System.out.printf(
        Locale.ROOT,
        "Effort %s: %d commands %.1f s, one batch %.1f s, a ratio of %.2f; %.2f s of a core for each scenario%n",
        effort,
        SCENARIOS,
        apart,
        together,
        together / apart,
        together * cores / SCENARIOS);
  }

  private static List<String> batch(Path output, int rows, String... more) {
    String budgets =
        IntStream.rangeClosed(1, BUDGETS)
            .mapToObj(k -> k + "%")
            .collect(Collectors.joining(",", "budget=", ""));
    String seeds =
        IntStream.range(0, rows / BUDGETS)
            .mapToObj(String::valueOf)
            .collect(Collectors.joining(",", "seed=", ""));
    Stream<String> start =
        Stream.of(
            "batch",
            "--network",
            NETWORK,
            "--vary",
            budgets,
            "--vary",
            seeds,
            "-o",
            output.toString());
    return Stream.concat(start, Stream.of(more)).toList();
  }

  /** The most that survives a collection, sampled from the first row to the report. */
  private static double liveMegabytes(Path folder, String name, int rows)
      throws InterruptedException {
    PrintWriter unread = new PrintWriter(Writer.nullWriter());
    String[] arguments =
        batch(folder.resolve(name), rows, "--effort", "0.02").toArray(String[]::new);
    CompletableFuture<Integer> exit =
        CompletableFuture.supplyAsync(() -> Main.run(unread, unread, arguments));
    long peak = 0;
    while (!exit.isDone()) {
      System.gc();
      long live =
          ManagementFactory.getMemoryPoolMXBeans().stream()
              .filter(pool -> pool.getType() == MemoryType.HEAP)
              .mapToLong(pool -> pool.getCollectionUsage().getUsed())
              .sum();
      peak = Math.max(peak, live);
      Thread.sleep(SAMPLE_MILLIS);
    }
    if (exit.join() != 0) {
      throw new IllegalStateException("The batch exited with " + exit.join());
    }
    return peak / 1e6;
  }

  private static double seconds(List<String> arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("./linkplan"));
    command.addAll(arguments);
    return Runs.seconds(command);
  }
}
