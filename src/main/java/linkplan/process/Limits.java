package linkplan.process;

import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.logging.Logger;
import linkplan.network.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * What a host allows its jobs.
 *
 * @param threads the most that one job runs at once
 * @param maxNodes the largest network that is taken on
 * @param memoryBytes the heap that all the jobs of one factory share
 * @param maxTime after which a job returns its best plan so far
 */
public record Limits(int threads, int maxNodes, long memoryBytes, Duration maxTime) {
  private static final int CORES = Runtime.getRuntime().availableProcessors();
  private static final int MOST_NODES = 2_000_000;

  private static final String STYLE_SECONDS = "linkplan.styleSeconds";

  // What a guest takes on without holding up a server's other work for long.
  private static final int GUEST_NODES = 100_000;
  private static final int GUEST_SECONDS = 300;

  public Limits {
    if (threads < 1 || maxNodes < 1 || memoryBytes < 1 || maxTime.compareTo(Duration.ZERO) <= 0) {
      throw new IllegalArgumentException("Every limit must be positive");
    }
  }

  /** For a program that has the machine to itself: every core, most of the heap, any time. */
  public static Limits wholeMachine() {
    return new Limits(CORES, MOST_NODES, HeapBudget.COMMAND_JOBS, Duration.ofDays(100_000));
  }

  /**
   * For a guest in a server: half the cores, 100,000 nodes, a third of the heap and five minutes.
   * The system properties {@code linkplan.threads}, {@code linkplan.maxNodes}, {@code
   * linkplan.memoryMb} and {@code linkplan.maxSeconds} change these, as do the environment
   * variables {@code LINKPLAN_THREADS}, {@code LINKPLAN_MAX_NODES} and so on.
   */
  public static Limits configured() {
    return configured(Limits::setting);
  }

  static Limits configured(Function<String, @Nullable String> settings) {
    long memory =
        positive(settings, "linkplan.memoryMb")
            .map(megabytes -> megabytes * HeapBudget.MEGABYTE)
            .orElse(HeapBudget.GUEST_JOBS);
    return new Limits(
        positive(settings, "linkplan.threads").orElse(Math.max(1, CORES / 2)),
        positive(settings, "linkplan.maxNodes").orElse(GUEST_NODES),
        Math.min(memory, HeapBudget.COMMAND_JOBS),
        Duration.ofSeconds(positive(settings, "linkplan.maxSeconds").orElse(GUEST_SECONDS)));
  }

  public Limits withThreads(int count) {
    return new Limits(count, maxNodes, memoryBytes, maxTime);
  }

  /** With the time that {@code linkplan.styleSeconds} allows a style, where 0 allows none. */
  Limits forStyles() {
    String given = Objects.toString(setting(STYLE_SECONDS), "").strip();
    if (given.matches("(?i)0+|off|false")) {
      throw new BadInputException(
          "This server does not plan from styles ("
              + STYLE_SECONDS
              + " is 0). Run the process through WPS, and publish its result.");
    }
    Optional<Duration> own = positive(name -> given, STYLE_SECONDS).map(Duration::ofSeconds);
    return new Limits(
        threads, maxNodes, memoryBytes, own.filter(t -> t.compareTo(maxTime) < 0).orElse(maxTime));
  }

  private static @Nullable String setting(String property) {
    String variable =
        property.replaceAll("([A-Z])", "_$1").replace('.', '_').toUpperCase(Locale.ROOT);
    return System.getProperty(property, System.getenv(variable));
  }

  /** A bad setting is logged and passed over: throwing here would take the whole WPS down. */
  private static Optional<Integer> positive(
      Function<String, @Nullable String> settings, String property) {
    String text = settings.apply(property);
    if (text == null || text.isBlank()) {
      return Optional.empty();
    }
    if (text.strip().matches("[1-9]\\d{0,8}")) {
      return Optional.of(Integer.valueOf(text.strip()));
    }
    Logger.getLogger(Limits.class.getName())
        .warning(property + " must be a whole number above 0. Using the default, not " + text);
    return Optional.empty();
  }
}
