package linkplan.cli;

import java.io.PrintWriter;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import linkplan.network.BadInputException;
import linkplan.process.HeapBudget;
import linkplan.process.Limits;
import linkplan.process.LinkplanProcessFactory;
import linkplan.server.WpsServer;
import linkplan.server.message.HttpLimits;
import linkplan.server.wps.Catalog;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "serve",
    description = "Serve the map page at /, and the processes over WPS at /wps.",
    footer = {"%nExample:", "  linkplan serve --layers sample-shapefiles"})
final class ServeCommand implements Callable<Integer> {
  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  private CommandSpec spec;

  @Option(names = "--port", paramLabel = "N", description = "0 takes a free one. Default: 8090.")
  private int port = 8090;

  @Option(
      names = "--layers",
      paramLabel = "DIR|URL",
      description = "A folder, or a postgresql:// URL, whose layers requests may name.")
  private @Nullable String layers;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where to listen. There is no login. Default: 127.0.0.1, this machine alone.")
  private String host = "127.0.0.1";

  @Option(
      names = "--public-url",
      paramLabel = "URL",
      description = "The map's address as clients know it, behind a proxy or a host name.")
  private @Nullable String publicUrl;

  @Option(names = "--threads", paramLabel = "N", description = "For each job. Default: every core.")
  private int threads = Limits.wholeMachine().threads();

  @Option(
      names = "--max-seconds",
      paramLabel = "N",
      description = "After this long a job returns its best plan so far. Default: 1800.")
  private int maxSeconds = 1800;

  @Option(
      names = "--max-request",
      paramLabel = "MB",
      description = "The largest request, in megabytes. Default: 64.")
  private int maxRequest = 64;

  @Override
  public Integer call() {
    requireWithin("--port", port, 0, 65_535);
    requireWithin("--threads", threads, 1, 1024);
    requireWithin("--max-seconds", maxSeconds, 1, Integer.MAX_VALUE);
    requireWithin("--max-request", maxRequest, 1, 1024);
    Optional<URI> url = Optional.ofNullable(publicUrl).map(CheckCommand::webUrl);
    Catalog catalog = layers == null ? Catalog.samplesOnly() : Catalog.of(layers);
    int layerCount = catalog.names().size();

    Limits limits =
        new Limits(
            threads,
            Limits.wholeMachine().maxNodes(),
            HeapBudget.SERVER_JOBS,
            Duration.ofSeconds(maxSeconds));
    try (WpsServer server =
        WpsServer.start(
            new LinkplanProcessFactory(limits),
            catalog,
            HttpLimits.forRequestsOf(maxRequest),
            new WpsServer.Address(host, port, url))) {
      PrintWriter out = spec.commandLine().getOut();
      out.println("Map     " + server.url());
      out.println("WPS     " + server.url() + "wps");
      if (layers != null) {
        out.println("Layers  " + (layerCount == 0 ? "none found there yet" : layerCount));
      }
      if (!host.matches("127\\..*|localhost|\\[?::1]?")) {
        out.println("There is no login: anyone who can connect may run jobs and read the layers.");
      }
      out.println("Press Ctrl+C to stop.");
      out.flush();
      server.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return 0;
  }

  private static void requireWithin(String flag, int value, int least, int most) {
    if (value < least || value > most) {
      throw new BadInputException(
          "%s must be from %d to %d, not %d.".formatted(flag, least, most, value));
    }
  }
}
