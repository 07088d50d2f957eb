package linkplan.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import linkplan.cli.scenario.Scenario;
import linkplan.cli.scenario.ScenarioLayer;
import linkplan.format.core.Wanted;
import linkplan.format.write.OutputCheck;
import linkplan.network.BadInputException;
import linkplan.process.Limits;
import linkplan.process.LinkplanProcessFactory;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.ProcessException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * What plan, evaluate and inspect share: check the outputs, read, run the process, write, and tell.
 */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class ProcessCommand implements Callable<Integer>, InputFlags.Owner {
  private static final int MOST_THREADS = 256;

  @Spec private CommandSpec spec;

  @Mixin private final GivenInputs given = new GivenInputs();

  @Option(
      names = {"-o", "--output"},
      order = 1,
      paramLabel = "FILE",
      description =
          "Where the result goes: a .geojson, .gpkg, .shp, .zip or .csv file, a postgresql:// URL with ?table=NAME, or - for GeoJSON on standard output.")
  private @Nullable String output;

  @Option(
      names = "--summary",
      order = 2,
      paramLabel = "FILE",
      description = "Write the figures and warnings as JSON. - is standard output.")
  private @Nullable String summary;

  @Option(names = "--overwrite", order = 4, description = "Replace outputs that exist.")
  private boolean overwrite;

  @Option(
      names = "--threads",
      order = 8,
      paramLabel = "N",
      description = "Threads to use. It does not change the result. Default: every core.")
  private @Nullable Integer threads;

  private final Name process;
  private final List<String> layers;
  private final InputFlags flags;

  /** The layers are the process's outputs of that kind, with the main one first. */
  ProcessCommand(Name process, List<String> layers) {
    this.process = process;
    this.layers = layers;
    this.flags = new InputFlags(process);
  }

  @Override
  public InputFlags inputFlags() {
    return flags;
  }

  /** Where the report, the flows and the benefits go, for a command that makes them. */
  PlanOutputs more() {
    return new PlanOutputs();
  }

  /** Where the layers go when no output at all is asked for. */
  @Nullable String defaultOutput(String networkName) {
    return null;
  }

  /** The lines that say what was found. */
  abstract List<String> describe(SummaryReader summary, Map<String, Object> result);

  @Override
  public Integer call() {
    LinkplanProcessFactory factory = new LinkplanProcessFactory(limits());
    Map<String, Parameter<?>> taken = factory.getParameterInfo(process);
    Scenario whole = given.resolve(flags);
    Scenario scenario = whole.only(taken.keySet());
    Map<String, ScenarioLayer> sources = scenario.layers();
    Outputs outputs = outputs(Objects.requireNonNull(sources.get(InputFlags.NETWORK)).name());
    claim(outputs, whole);

    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Map<String, Object> result;
    try (ProgressBar bar = new ProgressBar(err)) {
      Map<String, SimpleFeatureCollection> features = new LinkedHashMap<>();
      sources.forEach(
          (input, source) -> {
            bar.show("Reading " + source.name());
            Parameter<?> parameter = Objects.requireNonNull(taken.get(input));
            features.put(input, source.read(Wanted.by(parameter, scenario.inputs().keySet())));
          });
      Map<String, Object> inputs = new LinkedHashMap<>(scenario.inputs());
      inputs.putAll(features);
      result = factory.create(process).execute(inputs, bar);
      bar.show("Writing the result");
      // Something may have appeared there during a long search.
      claim(outputs, whole);
      outputs.write(result, delivery -> given.save(whole, features, delivery));
    } catch (ProcessException e) {
      throw e.getCause() instanceof BadInputException fault
          ? new BadInputException(withFileNames(String.valueOf(fault.getMessage()), sources), fault)
          : e;
    }
    outputs.print(result, out);

    SummaryReader figures = SummaryReader.parse(String.valueOf(result.get("summary")));
    List<String> warnings = new ArrayList<>(figures.texts("warnings"));
    whole.layers().keySet().stream()
        .filter(name -> !taken.containsKey(name) && !process.equals(LinkplanProcessFactory.INSPECT))
        .map(name -> "%s does not use the scenario's layer \"%s\".".formatted(spec.name(), name))
        .forEach(warnings::add);
    more().layers().keySet().stream()
        .filter(name -> Outputs.layer(result, name).isEmpty())
        .forEach(
            name ->
                warnings.add(
                    "There are no " + name + " for this objective, so that layer is empty."));
    for (String warning : warnings) {
      err.println("Warning: " + TerminalText.printable(withFileNames(warning, sources)));
    }
    PrintWriter reader = outputs.usesStandardOutput() ? err : out;
    Stream.concat(ClosingLines.verdict(figures).stream(), describe(figures, result).stream())
        .forEach(line -> reader.println(TerminalText.printable(InputFlags.withFlagNames(line))));
    outputs.places().forEach(reader::println);
    given.savedFile().ifPresent(file -> reader.println("Wrote the scenario to " + file));
    return 0;
  }

  private void claim(Outputs outputs, Scenario scenario) {
    OutputCheck claims =
        new OutputCheck(
            given.sources(scenario),
            overwrite ? OutputCheck.Existing.REPLACE : OutputCheck.Existing.KEEP);
    outputs.claim(claims);
    given.savedFile().ifPresent(claims::file);
  }

  private Limits limits() {
    if (threads != null && threads < 1) {
      throw new BadInputException("--threads must be 1 or more, not " + threads + ".");
    }
    return threads == null
        ? Limits.wholeMachine()
        : Limits.wholeMachine().withThreads(Math.min(threads, MOST_THREADS));
  }

  private Outputs outputs(String networkName) {
    Map<String, String> documents = new LinkedHashMap<>();
    if (summary != null) {
      documents.put("summary", summary);
    }
    String report = more().report;
    if (report != null) {
      documents.put("report", report);
    }
    return new Outputs(
        more().layers(),
        layers,
        output == null && documents.isEmpty() ? defaultOutput(networkName) : output,
        documents);
  }

  /** "Feature 3 of `nodes`" becomes "Feature 3 of stations.csv". */
  private static String withFileNames(String message, Map<String, ScenarioLayer> sources) {
    String named = message;
    for (Map.Entry<String, ScenarioLayer> source : sources.entrySet()) {
      named = named.replace(" of `" + source.getKey() + "`", " of " + source.getValue());
    }
    return InputFlags.withFlagNames(named);
  }
}
