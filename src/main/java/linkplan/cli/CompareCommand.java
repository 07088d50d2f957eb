package linkplan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.LongStream;
import linkplan.batch.Runner;
import linkplan.format.read.Source;
import linkplan.format.write.OutputCheck;
import linkplan.format.write.OutputTransaction;
import linkplan.network.BadInputException;
import linkplan.process.LinkplanProcessFactory;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "compare",
    description =
        "Run methods on networks with several seeds, and tabulate the mean gains. Run it again to resume.",
    footer = {
      "%nExample:",
      "  linkplan compare a.shp b.shp --methods min-cost,sg-uct,uct:bias=25,auto -o gains.csv"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CompareCommand implements Callable<Integer>, InputFlags.Owner {
  private static final int MOST_SEEDS = 10_000;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "NETWORK",
      arity = "1..*",
      description =
          "A layer of lines. A folder, or a quoted pattern such as 'kh/kh-25-*', is averaged as one.")
  private List<String> networks;

  @Option(
      names = {"--methods", "--method"},
      order = 1,
      split = ",",
      paramLabel = "NAME",
      defaultValue = "min-cost,greedy-cs,sg-uct,auto",
      description =
          "Each may carry inputs of its own, as in uct:reduction=deg:keep=60%%. Default: ${DEFAULT-VALUE}.")
  private List<String> methods;

  @Option(
      names = {"--objectives", "--objective"},
      order = 2,
      split = ",",
      paramLabel = "NAME",
      defaultValue = "efficiency",
      description = "Default: ${DEFAULT-VALUE}.")
  private List<String> objectives;

  @Option(names = "--seeds", order = 3, paramLabel = "N", description = "How many. Default: 5.")
  private int seeds = 5;

  @Option(names = "--seed", order = 4, paramLabel = "N", description = "The first. Default: 0.")
  private long firstSeed;

  @Option(
      names = {"-o", "--output"},
      order = 5,
      paramLabel = "FILE",
      description = "Write the table as CSV too.")
  private @Nullable String output;

  @Option(
      names = "--runs",
      order = 6,
      paramLabel = "FILE",
      description =
          "Where finished runs are kept. Default: the output's name with -runs, or compare-runs.csv.")
  private @Nullable String runs;

  @Option(names = "--overwrite", order = 7, description = "Replace an output that exists.")
  private boolean overwrite;

  @Option(
      names = "--threads",
      order = 8,
      paramLabel = "N",
      description = "Runs at once, each on one thread. Default: every core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  private final InputFlags flags =
      new InputFlags(LinkplanProcessFactory.PLAN, "objective", "method", "seed");

  @Override
  public InputFlags inputFlags() {
    return flags;
  }

  @Override
  public Integer call() {
    if (seeds < 1 || seeds > MOST_SEEDS || threads < 1) {
      throw new BadInputException("--seeds must be from 1 to 10000, and --threads 1 or more.");
    }
    Path runsFile = runsFile();
    claimOutputs(runsFile);
    List<Trials.Trial> trials =
        new Trials(networks, flags)
            .of(
                objectives.stream().distinct().toList(),
                methods.stream().distinct().toList(),
                LongStream.range(0, seeds).map(k -> firstSeed + k).boxed().toList());
    RunLog log = new RunLog(runsFile);
    List<Trials.Trial> left = trials.stream().filter(trial -> log.find(trial).isEmpty()).toList();
    PrintWriter err = spec.commandLine().getErr();
    if (left.size() < trials.size()) {
      err.printf(
          "Resuming: %d of %d runs are in %s.%n",
          trials.size() - left.size(), trials.size(), runsFile);
    }
    Set<String> faults = run(left, log, err);
    if (trials.stream().allMatch(trial -> log.find(trial).isEmpty())) {
      throw new BadInputException(faults.iterator().next());
    }
    faults.forEach(fault -> err.println("Warning: " + TerminalText.printable(fault)));

    Comparison comparison = new Comparison(trials, log);
    PrintWriter out = spec.commandLine().getOut();
    comparison.table().forEach(out::println);
    if (output != null) {
      try (OutputTransaction delivery = new OutputTransaction()) {
        delivery.add(Source.path(output), comparison.csv().getBytes(UTF_8));
        delivery.commit();
      }
      out.println("Wrote the table to " + output);
    }
    out.println("Each run is in " + runsFile);
    return 0;
  }

  private Path runsFile() {
    String stem = output == null ? "compare" : output.replaceAll("(?i)\\.csv$", "");
    return Source.path(runs != null ? runs : stem + "-runs.csv");
  }

  private void claimOutputs(Path runsFile) {
    List<Source> inputs =
        networks.stream().filter(name -> !name.contains("*")).map(Source::of).toList();
    OutputCheck replacing = new OutputCheck(inputs, OutputCheck.Existing.REPLACE);
    replacing.file(runsFile);
    if (output != null) {
      replacing.file(Source.path(output));
      if (!overwrite) {
        new OutputCheck(inputs, OutputCheck.Existing.KEEP).file(Source.path(output));
      }
    }
  }

  /** Runs the trials, network by network, and returns why any were refused. */
  private Set<String> run(List<Trials.Trial> trials, RunLog log, PrintWriter err) {
    Set<String> faults = new TreeSet<>();
    try (BatchProgress progress = BatchProgress.quiet(err)) {
      progress.starting(0, trials.size());
      Runner.runAll(
          trials.stream().sorted(Comparator.comparing(Trials.Trial::network)).toList(),
          threads,
          Trials.Trial::inputs,
          (trial, attempt) -> {
            String fault =
                trial.cell().method()
                    + " on "
                    + trial.network()
                    + ": "
                    + InputFlags.withFlagNames(attempt.cause());
            switch (attempt.status()) {
              case PLANNED -> log.add(trial, finished(SummaryReader.parse(attempt.summary())));
              case REFUSED -> faults.add(fault);
              case BROKEN -> throw new UncheckedIOException(fault, new IOException());
            }
            progress.advance();
          });
    }
    return faults;
  }

  private static RunLog.Finished finished(SummaryReader summary) {
    return new RunLog.Finished(
        summary.has("gain") ? summary.number("gain") : 0, summary.number("seconds"));
  }
}
