package linkplan.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import linkplan.batch.Site;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/**
 * The {@code linkplan} command. It exits with 0, with 2 for bad input, and with 1 for anything
 * else.
 */
@Command(
    name = "linkplan",
    description = "Says which new links to build in a network on a map, for a given budget.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    subcommands = {
      PlanCommand.class,
      EvaluateCommand.class,
      InspectCommand.class,
      BatchCommand.class,
      CompareCommand.class,
      GenerateCommand.class,
      ServeCommand.class,
      CheckCommand.class,
    })
public final class Main implements Callable<Integer> {
  /** Held here, since a logger that is collected forgets its level. */
  private static final List<Logger> LIBRARY_LOGS =
      Stream.of("org.geotools", "hsqldb", "org.postgresql").map(Logger::getLogger).toList();

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  private CommandSpec spec;

  private Main() {}

  public static void main(String[] args) {
    System.exit(onTheConsole(new CommandLine(new Main()), args));
  }

  /** Runs the batch command somewhere other than on this machine, and returns its exit code. */
  public static int batch(Site site, String... args) {
    CommandLine line = new CommandLine(new Main());
    requireNonNull(line.getSubcommands().get("batch")).<BatchCommand>getCommand().runAt(site);
    return onTheConsole(
        line, Stream.concat(Stream.of("batch"), Stream.of(args)).toArray(String[]::new));
  }

  private static int onTheConsole(CommandLine line, String[] args) {
    if (!Failures.debugging()) {
      LIBRARY_LOGS.forEach(log -> log.setLevel(Level.OFF));
    }
    Charset charset = Charset.defaultCharset().equals(US_ASCII) ? UTF_8 : Charset.defaultCharset();
    PrintWriter out = new PrintWriter(System.out, true, charset);
    return run(line, out, new PrintWriter(System.err, true, charset), args);
  }

  /** Runs a command, and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    return run(new CommandLine(new Main()), out, err, args);
  }

  private static int run(CommandLine line, PrintWriter out, PrintWriter err, String[] args) {
    for (CommandLine command : line.getSubcommands().values()) {
      if (command.getCommand() instanceof InputFlags.Owner owner) {
        owner.inputFlags().addTo(command.getCommandSpec());
      }
    }
    line.setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setUsageHelpLongOptionsMaxWidth(26)
        .setParameterExceptionHandler((fault, given) -> Failures.usage(fault, err))
        .setExecutionExceptionHandler((fault, command, parsed) -> Failures.report(fault, err));
    try {
      int exit = line.execute(args);
      if (exit == 0) {
        Outputs.requireWritten(out);
      }
      return exit;
    } catch (UncheckedIOException | VirtualMachineError | LinkageError e) {
      return Failures.report(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  @Override
  public Integer call() {
    spec.commandLine().usage(spec.commandLine().getErr());
    return Failures.BAD_INPUT;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"linkplan " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
