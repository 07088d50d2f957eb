package linkplan.server.wps;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import linkplan.server.message.Allowance;
import linkplan.server.message.Element;
import linkplan.server.message.HttpLimits;
import linkplan.server.message.Kvp;
import linkplan.server.message.OwsException;
import linkplan.server.message.Reply;
import linkplan.server.wps.Execute.Option;
import org.geotools.process.ProcessFactory;

/**
 * WPS 1.0.0 over a process factory, with GeoServer's requests for status, results and dismissal.
 */
public final class Endpoint implements AutoCloseable {
  /** How soon a job is dismissed after the client that was waiting for it has left. */
  private static final Duration CLIENT_CHECK = Duration.ofMillis(500);

  private final List<ProcessOffering> offers;
  private final Catalog catalog;
  private final HttpLimits limits;
  private final Jobs jobs;

  /**
   * One request's setting.
   *
   * @param url the endpoint's address as this client knows it
   * @param clientLeft whether the client has closed its connection
   */
  public record Call(String url, Allowance.Share memory, BooleanSupplier clientLeft) {}

  public Endpoint(ProcessFactory factory, Catalog catalog, HttpLimits limits) {
    this.offers = ProcessOffering.all(factory);
    this.catalog = catalog;
    this.limits = limits;
    this.jobs = new Jobs(limits);
  }

  public Reply get(Kvp query, Call call) {
    String request = query.required("request");
    requireWps(query.get("service"));
    if (request.equalsIgnoreCase("GetCapabilities")) {
      return capabilities(list(query.get("AcceptVersions")), call);
    }
    requireVersion(query.get("version"));
    return switch (request.toLowerCase(Locale.ROOT)) {
      case "describeprocess" -> describe(list(query.get("identifier")));
      case "execute" -> execute(ExecuteKvp.read(query), call);
      case "getexecutionstatus" -> new ExecuteResponse(job(query), call.url).stored().current();
      case "getexecutionresult" -> result(job(query), query);
      case "dismiss" -> dismiss(job(query), call);
      default -> throw unsupported(request);
    };
  }

  public Reply post(Element root, Call call) {
    requireWps(root.attribute("service"));
    if (root.name().equals("GetCapabilities")) {
      return capabilities(texts(root.all("AcceptVersions", "Version")), call);
    }
    requireVersion(root.attribute("version"));
    return switch (root.name()) {
      case "DescribeProcess" -> describe(texts(root.all("Identifier")));
      case "Execute" -> execute(ExecuteXml.read(root), call);
      default -> throw unsupported(root.name());
    };
  }

  private Reply capabilities(List<String> versions, Call call) {
    if (!versions.isEmpty() && !versions.contains("1.0.0")) {
      throw new OwsException(
          400, "VersionNegotiationFailed", "AcceptVersions", "This server speaks WPS 1.0.0 only.");
    }
    return Reply.xml(Descriptions.capabilities(offers, call.url));
  }

  private Reply describe(List<String> identifiers) {
    if (identifiers.isEmpty()) {
      throw OwsException.missing("identifier");
    }
    boolean all = identifiers.stream().anyMatch("all"::equalsIgnoreCase);
    Stream<ProcessOffering> named =
        identifiers.stream().map(id -> ProcessOffering.find(offers, id));
    List<ProcessOffering> asked = all ? offers : named.distinct().toList();
    return Reply.xml(Descriptions.processes(asked, limits));
  }

  private Reply execute(Execute request, Call call) {
    Execution execution = new Execution(request, offers, catalog, limits);
    ProcessOffering offer = execution.offer();
    String lineage = request.is(Option.LINEAGE) ? ExecuteResponse.lineage(request, offer) : "";
    WpsJob job = new WpsJob(offer, lineage);
    jobs.submit(job, () -> execution.results(job), call.memory.handOver());
    ExecuteResponse response = new ExecuteResponse(job, call.url);
    if (request.is(Option.STORE)) {
      return response.stored().accepted();
    }
    while (!job.endsWithin(CLIENT_CHECK)) {
      if (call.clientLeft.getAsBoolean()) {
        jobs.dismiss(job);
      }
    }
    WpsJob.Ending outcome = job.await();
    if (outcome.results().stream().noneMatch(result -> result.asked().asReference())) {
      jobs.forget(job);
    }
    if (!request.is(Option.RAW)) {
      return response.current();
    }
    // A client that saves a raw output to a file must be able to tell a failure from it.
    OwsException failure = outcome.failure();
    return failure == null
        ? outcome.results().get(0).reply()
        : response.current().withStatus(failure.status);
  }

  private static Reply result(WpsJob job, Kvp query) {
    String file = query.required("outputId");
    String mimeType = query.get("mimetype");
    WpsJob.Ending outcome = job.outcome();
    for (Result result : outcome == null ? List.<Result>of() : outcome.results()) {
      if (result.fileName().equals(file)
          && (mimeType.isEmpty() || result.format().isCalled(mimeType))) {
        return result.reply();
      }
    }
    String text = "This job has no output %s. Its status lists those that it has.";
    throw new OwsException(
        404, "InvalidParameterValue", "outputId", text.formatted(OwsException.quote(file)));
  }

  private Reply dismiss(WpsJob job, Call call) {
    jobs.dismiss(job);
    return new ExecuteResponse(job, call.url).stored().current();
  }

  private WpsJob job(Kvp query) {
    return jobs.find(query.required("executionId"));
  }

  private static void requireWps(String service) {
    if (!service.isEmpty() && !service.equalsIgnoreCase("WPS")) {
      throw OwsException.invalid("service", "The only service here is WPS.");
    }
  }

  private static void requireVersion(String version) {
    if (!version.isEmpty() && !version.equals("1.0.0")) {
      throw OwsException.invalid("version", "This server speaks WPS 1.0.0 only.");
    }
  }

  private static OwsException unsupported(String request) {
    return new OwsException(
        400,
        "OperationNotSupported",
        "request",
        "There is no request %s. Use GetCapabilities, DescribeProcess or Execute, or by GET also GetExecutionStatus, GetExecutionResult or Dismiss."
            .formatted(OwsException.quote(request)));
  }

  private static List<String> list(String commaSeparated) {
    return Arrays.stream(commaSeparated.split(",", -1))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  private static List<String> texts(List<Element> elements) {
    return elements.stream().map(element -> element.text().strip()).toList();
  }

  @Override
  public void close() {
    jobs.close();
  }
}
