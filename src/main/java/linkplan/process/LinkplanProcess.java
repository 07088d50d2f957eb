package linkplan.process;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import linkplan.network.BadInputException;
import org.geotools.api.coverage.grid.GridGeometry;
import org.geotools.api.data.Query;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.ProcessException;
import org.geotools.process.RenderingProcess;
import org.jspecify.annotations.Nullable;

/** Runs one of the tasks, for a WPS request, a command, or a style that draws its first output. */
final class LinkplanProcess implements RenderingProcess {
  private static final String STYLE_PACKAGE = "org.geotools.process.function";

  private final Task task;
  private final JobResources host;
  private volatile boolean rendering;

  LinkplanProcess(Task task, JobResources host) {
    this.task = task;
    this.host = host;
  }

  @Override
  public Map<String, Object> execute(
      Map<String, Object> inputs, @Nullable ProgressListener listener) {
    boolean forStyle =
        rendering
            || (listener != null && listener.getClass().getPackageName().equals(STYLE_PACKAGE));
    return guarded(
        () -> {
          Progress progress = new Progress(listener);
          progress.started();
          Map<String, Object> given = new HashMap<>(inputs);
          Audience audience = forStyle ? Audience.ofStyle(task) : Audience.of(task, given);
          given.remove(LinkplanProcessFactory.WANTED_OUTPUTS);
          Request request = new Request(task, given);
          Outcome outcome =
              forStyle
                  ? drawn(new ProcessRun(request, host.forStyles(), progress, audience))
                  : delivered(new ProcessRun(request, host, progress, audience), audience);
          progress.complete();
          GeoServerRequest.rawOutput(task).ifPresent(outcome::keepOnly);
          return outcome;
        });
  }

  /** Gives hosts the one kind of failure that they expect. */
  static <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      throw failure(e, "");
    } catch (CancellationException e) {
      // The client of a dismissed job never sees this, but that of one which timed out does.
      throw failure(
          e,
          " It may have run into GeoServer's own time limit. With a `timeLimit` below that, a job"
              + " returns its best plan so far.");
    } catch (RuntimeException e) {
      // GeoServer recognises its own exceptions, such as the one for a dismissed job.
      boolean hosts =
          e instanceof ProcessException || e.getClass().getName().startsWith("org.geoserver.");
      throw hosts ? e : new ProcessException(e.toString(), e);
    }
  }

  /** GeoServer shows the message of every cause, so with one it would say everything twice. */
  private static ProcessException failure(RuntimeException cause, String adviceInGeoServer) {
    String message = String.valueOf(cause.getMessage());
    return GeoServer.isHost()
        ? new ProcessException(GeoServer.readable(message + adviceInGeoServer))
        : new ProcessException(message, cause);
  }

  private Outcome run(ProcessRun job) {
    Outcome outcome =
        switch (task) {
          case PLAN, QUICK_PLAN -> Planning.run(job);
          case EVALUATE -> Evaluation.run(job);
          case INSPECT -> Inspection.run(job);
        };
    job.requireWarningsHeard();
    return outcome;
  }

  /** A report that is asked for is made at once, while the job still holds its memory. */
  private Outcome delivered(ProcessRun job, Audience audience) {
    return job.withLayers(
        () -> {
          Outcome outcome = run(job);
          if (task != Task.INSPECT && !job.hasSearched()) {
            audience.requireHeard(
                List.of(job.limitWords() + " ran out before the search could start."));
          }
          return audience.asksFor(Output.REPORT) ? outcome.withReportMade() : outcome;
        });
  }

  /** A map of nothing, as when a filter selects no feature, is empty and not an error. */
  private Outcome drawn(ProcessRun job) {
    Output first = task.outputs().get(0);
    SimpleFeatureCollection network =
        requireNonNull(job.request().layers().get(Inputs.NETWORK.name()));
    if (network.isEmpty()) {
      return new Outcome().with(first, network);
    }
    Supplier<SimpleFeatureCollection> search =
        () -> (SimpleFeatureCollection) requireNonNull(run(job).get(first.key()));
    BooleanSupplier lasting =
        () -> task == Task.INSPECT || (job.hasSearched() && !job.lostTimeToOthers());
    return job.withLayers(
        () -> {
          String key = RenderCache.key(job.request(), job.layers(), job.strictMonitor());
          return new Outcome()
              .with(first, host.renderCache.get(key, search, lasting, job.monitor()));
        });
  }

  /** A plan needs every feature with all its attributes, whatever part of the map is in view. */
  @Override
  public Query invertQuery(
      Map<String, Object> inputs, @Nullable Query target, @Nullable GridGeometry view) {
    rendering = true;
    return new Query();
  }

  @Override
  public @Nullable GridGeometry invertGridGeometry(
      Map<String, Object> inputs, @Nullable Query target, @Nullable GridGeometry view) {
    return view;
  }
}
