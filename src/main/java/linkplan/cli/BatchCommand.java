package linkplan.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import linkplan.batch.Attempt;
import linkplan.batch.Batch;
import linkplan.batch.ScenarioTable;
import linkplan.batch.Site;
import linkplan.format.read.Source;
import linkplan.network.BadInputException;
import linkplan.process.LinkplanProcessFactory;
import linkplan.report.Figures;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "batch",
    description =
        "Plan many scenarios, and map the links that they agree on. Run it again to resume.",
    footer = {
      "%nExamples:",
      "  linkplan batch scenarios.csv -o study",
      "  linkplan batch --network roads.shp --vary budget=2km,5km --vary seed=1,2,3 -o study"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BatchCommand implements Callable<Integer>, InputFlags.Owner {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "TABLE",
      arity = "0..1",
      description =
          "A row for each scenario: a name, and a column for any input of plan. Paths in it count from its own folder. The flags below fill its blanks.")
  private @Nullable String table;

  @Option(
      names = {"-o", "--output"},
      order = 1,
      required = true,
      paramLabel = "DIR",
      description = "The folder for the plans, results.csv, consensus.geojson and report.html.")
  private String output;

  @Option(
      names = "--network",
      order = 2,
      paramLabel = "LAYER",
      description = "The network of the rows that name none.")
  private @Nullable String network;

  @Option(
      names = "--vary",
      order = 3,
      paramLabel = "INPUT=A,B",
      description = "Run each row once for each value. Several of these are multiplied out.")
  private List<String> vary = new ArrayList<>();

  @Option(
      names = "--overwrite",
      order = 4,
      description = "Replace files in the folder that no batch made.")
  private boolean overwrite;

  @Option(
      names = "--encoding",
      order = 5,
      paramLabel = "NAME",
      description = "The encoding of input text that is not UTF-8, such as windows-1250.")
  private @Nullable String encoding;

  @Option(
      names = "--threads",
      order = 6,
      paramLabel = "N",
      description = "Scenarios at once on this machine. Default: every core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  private final InputFlags flags = new InputFlags(LinkplanProcessFactory.PLAN);
  private IntFunction<Site> sites = Site::thisMachine;

  @Override
  public InputFlags inputFlags() {
    return flags;
  }

  void runAt(Site site) {
    sites = unused -> site;
  }

  @Override
  public Integer call() throws IOException {
    if (threads < 1) {
      throw new BadInputException("--threads must be 1 or more, not " + threads + ".");
    }
    if (table == null && vary.isEmpty()) {
      throw new BadInputException("There are no scenarios. Name a table of them, or give --vary.");
    }
    Site site = sites.apply(threads);
    Batch.Tally tally;
    try (BatchProgress progress =
        new BatchProgress(spec.commandLine().getErr(), System::nanoTime)) {
      ScenarioTable rows = ScenarioTable.blank();
      List<Path> tableFiles = new ArrayList<>();
      if (table != null) {
        Source source = Source.of(site.local(table)).withEncoding(encoding);
        rows = ScenarioTable.read(table, source, progress::note);
        for (Path file : source.files()) {
          tableFiles.add(file.toRealPath());
        }
      }
      for (String list : vary) {
        rows = rows.varying(list);
      }
      Map<String, String> shared = flags.typed();
      if (network != null) {
        shared.put(InputFlags.NETWORK, network);
      }
      tally =
          new Batch(rows.over(shared, encoding), site, output, progress)
              .run(tableFiles, overwrite ? Batch.Existing.REPLACE : Batch.Existing.KEEP);
    }
    tell(tally, spec.commandLine().getOut());
    boolean broken =
        tally.failures().values().stream()
            .anyMatch(failure -> failure.status() == Attempt.Status.BROKEN);
    return tally.failures().isEmpty() ? 0 : broken ? Failures.OTHER : Failures.BAD_INPUT;
  }

  private void tell(Batch.Tally tally, PrintWriter out) {
    int failed = tally.failures().size();
    String failures =
        failed == 0 ? "" : ", and " + failed + " failed: see the column error in " + Batch.RESULTS;
    out.println(ClosingLines.line("scenarios", tally.planned() + " planned" + failures));
    out.println(
        ClosingLines.line(
            "consensus",
            Figures.count(tally.links(), "different link")
                + ", of which "
                + tally.unanimous()
                + " in every plan"));
    out.printf(
        "Wrote the plans, %s, %s and %s to %s%n",
        Batch.RESULTS, Batch.CONSENSUS, Batch.REPORT, TerminalText.printable(output));
  }
}
