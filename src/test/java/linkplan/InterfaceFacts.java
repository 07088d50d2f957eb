package linkplan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkplan.cli.Main;
import linkplan.process.Limits;
import linkplan.process.LinkplanProcessFactory;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;

/**
 * What linkplan offers to other programs, one fact a line, found by using it. It needs only public
 * classes, so with a release's jar on the class path its {@code main} records that release.
 */
public final class InterfaceFacts {
  static final Path STORED = Path.of("src/test/resources/linkplan/release").toAbsolutePath();
  static final String NETWORK = STORED.resolve("u.geojson").toString();

  private static final String WPS = "?service=WPS&version=1.0.0&request=";

  private final SortedSet<String> facts = new TreeSet<>();

  private InterfaceFacts() {}

  public static void main(String[] arguments) throws Exception {
    all().forEach(System.out::println);
  }

  static SortedSet<String> all() throws Exception {
    InterfaceFacts found = new InterfaceFacts();
    found.members();
    found.processes();
    found.commands();
    found.summaries();
    found.settings();
    found.routes();
    return found.facts;
  }

  static Program linkplan(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit = Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
    return new Program(exit, out.toString(), err.toString());
  }

  private void members() throws IllegalAccessException {
    for (Class<?> type : List.of(LinkplanProcessFactory.class, Limits.class)) {
      for (Field field : type.getFields()) {
        facts.add("member " + field + " = " + field.get(null));
      }
      for (Constructor<?> constructor : type.getConstructors()) {
        facts.add("member " + constructor);
      }
      for (Method method : type.getMethods()) {
        if (method.getDeclaringClass().equals(type)) {
          facts.add("member " + method);
        }
      }
    }
  }

  private void processes() {
    LinkplanProcessFactory factory = new LinkplanProcessFactory();
    for (Name name : factory.getNames()) {
      Collection<Parameter<?>> inputs = factory.getParameterInfo(name).values();
      List<String> required = inputs.stream().filter(i -> i.minOccurs > 0).map(i -> i.key).toList();
      Map<String, Parameter<?>> outputs = factory.getResultInfo(name, null);
      facts.add("process %s requires %s".formatted(name, required));
      facts.add("process %s gives first %s".formatted(name, outputs.keySet().iterator().next()));
      for (Parameter<?> input : inputs) {
        String subject = "input " + name.getLocalPart() + " " + input.key;
        facts.add("%s %s default %s".formatted(subject, input.type.getSimpleName(), input.sample));
        if (input.metadata.get(Parameter.OPTIONS) instanceof Collection<?> choices) {
          choices.forEach(choice -> facts.add(subject + " choice " + choice));
        }
      }
      for (Parameter<?> output : outputs.values()) {
        String subject = "output " + name.getLocalPart() + " " + output.key;
        facts.add(subject + " " + output.type.getSimpleName());
        if (output.metadata.get(LinkplanProcessFactory.ATTRIBUTES) instanceof Map<?, ?> columns) {
          columns.forEach(
              (column, type) -> facts.add(subject + " attribute " + column + " " + type));
        }
      }
    }
  }

  private void commands() {
    String commands = linkplan("--help").out().replaceAll("(?s).*Commands:", "");
    for (String command : matches("(?m)^  ([a-z]+) ", commands)) {
      for (String flags :
          matches("(?m)^ {2,6}((?:-[-\\w]+, )*-[-\\w]+)", linkplan(command, "--help").out())) {
        matches("([-\\w]+)", flags).forEach(flag -> facts.add("command " + command + " " + flag));
      }
    }
    facts.add("exit for --version " + linkplan("--version").exit());
    facts.add("exit for no command " + linkplan().exit());
    facts.add("exit for an unknown flag " + linkplan("plan", NETWORK, "--no-such-flag").exit());
    facts.add("exit for a bad value " + linkplan("plan", NETWORK, "--budget", "plenty").exit());
    facts.add("exit for a missing file " + linkplan("inspect", NETWORK + ".absent").exit());
  }

  private void summaries() throws IOException {
    String links = STORED.resolve("links.geojson").toString();
    summary("plan", NETWORK, "--budget", "1.5km", "--effort", "0.01", "--summary", "-");
    summary("plan", NETWORK, "--budget", "1m", "--method", "uct", "--summary", "-");
    summary("evaluate", NETWORK, "--links", links, "--budget", "1km", "--summary", "-");
    summary("inspect", NETWORK, "--summary", "-");
  }

  private void summary(String... arguments) throws IOException {
    Program run = linkplan(arguments);
    facts.add("exit for " + arguments[0] + " " + run.exit());
    keys("summary " + arguments[0] + " ", new ObjectMapper().readTree(run.out()));
  }

  private void keys(String path, JsonNode value) {
    facts.add(path + " " + value.getNodeType());
    value.fieldNames().forEachRemaining(key -> keys(path + "/" + key, value.get(key)));
    if (value.isArray()) {
      value.forEach(item -> keys(path + "/*", item));
    }
  }

  private void settings() {
    Map<String, String> values =
        Map.of(
            "threads",
            "7",
            "maxNodes",
            "77",
            "memoryMb",
            "17",
            "maxSeconds",
            "70",
            "terminal",
            "true");
    values.forEach((name, value) -> System.setProperty("linkplan." + name, value));
    try {
      Limits limits = Limits.configured();
      facts.add("setting linkplan.threads=7 gives " + limits.threads());
      facts.add("setting linkplan.maxNodes=77 gives " + limits.maxNodes());
      facts.add("setting linkplan.memoryMb=17 gives " + limits.memoryBytes());
      facts.add("setting linkplan.maxSeconds=70 gives " + limits.maxTime());
      boolean drawn = linkplan("inspect", NETWORK).err().contains("%  Reading");
      boolean unable = "dumb".equals(System.getenv("TERM"));
      facts.add("setting linkplan.terminal=true draws progress " + (drawn || unable));
    } finally {
      values.keySet().forEach(name -> System.clearProperty("linkplan." + name));
    }
  }

  private void routes() throws IOException, InterruptedException {
    StringWriter out = new StringWriter();
    PrintWriter writer = new PrintWriter(out);
    Thread server = new Thread(() -> Main.run(writer, writer, "serve", "--port", "0"));
    server.start();
    try {
      while (server.isAlive() && !out.toString().contains("Ctrl+C")) {
        Thread.sleep(20);
      }
      String root = matches("(http://\\S+)/\\s", out.toString()).get(0);
      for (String path : List.of("/wps", "/wps/", "/ows", "/geoserver/wps", "/geoserver/ows")) {
        get(root, path + WPS + "GetCapabilities");
      }
      for (String path :
          List.of("/", "/forms.json", "/layers.json", "/preview?layer=sample:backbone")) {
        get(root, path);
      }
      send(
          "POST /preview",
          post(root + "/preview?name=u", HttpRequest.BodyPublishers.ofFile(Path.of(NETWORK))));
      send(
          "POST /wps",
          post(root + "/wps", HttpRequest.BodyPublishers.ofString("<GetCapabilities/>")));
      get(root, "/wps" + WPS + "DescribeProcess&identifier=all");
      job(root);
      facts.add("exit for a check that passes " + linkplan("check", root + "/wps").exit());
      facts.add("exit for a check that fails " + linkplan("check", root + "/absent").exit());
    } finally {
      server.interrupt();
      server.join();
    }
  }

  private void job(String root) throws IOException, InterruptedException {
    String inputs = "network=@xlink:href=http://geoserver/wfs%3FtypeName=sample:backbone";
    String response =
        get(
            root,
            "/wps"
                + WPS
                + "Execute&identifier=linkplan:Inspect&DataInputs="
                + inputs
                + "&ResponseDocument=summary@asReference=true");
    String id = "&executionId=" + matches("executionId=([-\\w]+)", response).get(0);
    for (String request :
        List.of("GetExecutionStatus", "GetExecutionResult&outputId=summary.json", "Dismiss")) {
      send(
          "GET " + request, HttpRequest.newBuilder(URI.create(root + "/wps" + WPS + request + id)));
    }
  }

  private static HttpRequest.Builder post(String url, HttpRequest.BodyPublisher body) {
    return HttpRequest.newBuilder(URI.create(url)).POST(body);
  }

  private String get(String root, String path) throws IOException, InterruptedException {
    return send("GET " + path, HttpRequest.newBuilder(URI.create(root + path)));
  }

  private String send(String route, HttpRequest.Builder request)
      throws IOException, InterruptedException {
    HttpResponse<String> response =
        HttpClient.newHttpClient().send(request.build(), HttpResponse.BodyHandlers.ofString());
    String type = response.headers().firstValue("Content-Type").orElse("");
    facts.add("route " + route + " gives " + response.statusCode() + " " + type);
    return response.body();
  }

  private static List<String> matches(String pattern, String text) {
    Matcher matcher = Pattern.compile(pattern).matcher(text);
    return matcher.results().map(match -> match.group(1)).toList();
  }
}
