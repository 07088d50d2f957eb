package linkplan.process;

import java.awt.RenderingHints;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkplan.network.Monitor;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.InternationalString;
import org.geotools.process.Process;
import org.geotools.process.ProcessFactory;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;

/**
 * Offers Plan, QuickPlan, Evaluate and Inspect to GeoServer, the embedded endpoint and the command
 * line.
 *
 * <p>Layers are {@code SimpleFeatureCollection}s, and every other input is text. A process fails
 * with a {@code ProcessException}. Outside GeoServer, its cause is a {@link
 * linkplan.network.BadInputException} when the user can mend the fault, and a {@link
 * java.util.concurrent.CancellationException} when the listener cancelled the job. There, {@code
 * summary} and {@code report} are strings, and the report is only made when it is first taken from
 * the result.
 */
public final class LinkplanProcessFactory implements ProcessFactory {
  public static final String NAMESPACE = "linkplan";
  public static final Name PLAN = Task.PLAN.processName();
  public static final Name QUICK_PLAN = Task.QUICK_PLAN.processName();
  public static final Name EVALUATE = Task.EVALUATE.processName();
  public static final Name INSPECT = Task.INSPECT.processName();

  /** Input metadata: layer, field, choice, flag, number, integer or text. */
  public static final String KIND = "kind";

  /** Input metadata: the title of the section of a form that the input belongs in. */
  public static final String GROUP = "group";

  /** Input metadata: the layers, between commas, of which the first one given has the attribute. */
  public static final String FIELD_OF = "fieldOf";

  /** Layer metadata: line, point or polygon, or several between commas. */
  public static final String GEOMETRY = "geometry";

  /** Output metadata: a layer's attributes in order, as a map from name to class. */
  public static final String ATTRIBUTES = "attributes";

  /** Output metadata: the MIME type of a document. Layers have none. */
  public static final String MIME_TYPES = "mimeTypes";

  /**
   * A key among a job's inputs, for a host that passes on only some outputs: a collection of their
   * names. With neither the summary nor the report among them, grave warnings become refusals.
   */
  public static final String WANTED_OUTPUTS = "linkplan.outputs";

  private static final Pattern QUOTED_NAME = Pattern.compile("`([A-Za-z]+)`");

  /** GeoTools may make several factories, and their jobs still share one heap. */
  private static final JobResources CONFIGURED = new JobResources(Limits.configured());

  private final JobResources host;

  /** The factory that GeoServer finds, with {@link Limits#configured} limits. */
  public LinkplanProcessFactory() {
    host = CONFIGURED;
  }

  /** A factory whose jobs share these limits. */
  public LinkplanProcessFactory(Limits limits) {
    host = new JobResources(limits);
  }

  /**
   * From now on, jobs that are given the same layer objects, and connect them alike, build their
   * network once. The caller must not change a layer that it has given.
   */
  public LinkplanProcessFactory sharingNetworks() {
    host.networks.startSharing();
    return this;
  }

  /** Errors and warnings name inputs in backticks. This puts a host's own names in their place. */
  public static String renameInputs(String message, UnaryOperator<String> hostName) {
    return QUOTED_NAME
        .matcher(message)
        .replaceAll(
            match -> {
              boolean isInput =
                  Inputs.all().stream().anyMatch(i -> i.name().equals(match.group(1)));
              return Matcher.quoteReplacement(
                  isInput ? hostName.apply(match.group(1)) : match.group());
            });
  }

  /**
   * Runs work that reads layers and then, perhaps, one process on them. What the readers make on
   * this thread is charged to the memory of this factory's jobs, and may have to wait for it.
   */
  public <T> T chargingReaders(Monitor waiting, Supplier<T> work) {
    LayerLease lease = new LayerLease(host, waiting);
    try (lease) {
      return work.get();
    }
  }

  @Override
  public Set<Name> getNames() {
    return new LinkedHashSet<>(Arrays.stream(Task.values()).map(Task::processName).toList());
  }

  @Override
  public Process create(Name name) {
    return new LinkplanProcess(task(name), host);
  }

  @Override
  public InternationalString getTitle() {
    return new SimpleInternationalString("linkplan: new links for a network");
  }

  @Override
  public InternationalString getTitle(Name name) {
    return new SimpleInternationalString(task(name).title);
  }

  @Override
  public InternationalString getDescription(Name name) {
    return new SimpleInternationalString(task(name).description);
  }

  @Override
  public Map<String, Parameter<?>> getParameterInfo(Name name) {
    Map<String, Parameter<?>> parameters = new LinkedHashMap<>();
    task(name).inputs().forEach(input -> parameters.put(input.name(), input.parameter()));
    return parameters;
  }

  @Override
  public Map<String, Parameter<?>> getResultInfo(Name name, @Nullable Map<String, Object> inputs) {
    Map<String, Parameter<?>> parameters = new LinkedHashMap<>();
    task(name).outputs().forEach(output -> parameters.put(output.key(), output.parameter()));
    return parameters;
  }

  @Override
  public boolean supportsProgress(Name name) {
    return true;
  }

  @Override
  public String getVersion(Name name) {
    return "1.0.0";
  }

  @Override
  public boolean isAvailable() {
    return true;
  }

  @Override
  public Map<RenderingHints.Key, ?> getImplementationHints() {
    return Map.of();
  }

  private static Task task(Name name) {
    return Arrays.stream(Task.values())
        .filter(task -> task.processName().getLocalPart().equals(name.getLocalPart()))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("There is no process called " + name));
  }
}
