package linkplan.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import linkplan.format.read.Source;
import linkplan.process.Limits;
import linkplan.process.LinkplanProcessFactory;
import org.geotools.api.feature.type.Name;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/**
 * Plans with this checkout and with the release in turn, each in a warm JVM of its own, and scores
 * both plans with this checkout's Evaluate.
 *
 * <p>Arguments: {@code --seeds N} (5; a real layer gets one), and parts of the names of the cases
 * that are wanted, such as {@code efficiency/} or {@code aleppo}. The release is built from git,
 * unless the system property {@code release} names its jar.
 */
public final class AgainstRelease {
  private static final String RELEASE = "921227f";
  private static final Map<String, String> PAPER = Map.of("space", "paper", "join", "ends");
  private static final List<String> BACKBONES =
      List.of("Colt", "GtsCe", "TataNld", "UsCarrier", "Kdl");

  /** A seed that no search is given, so that its attack orders are new to both plans. */
  private static final String SCORING_SEED = "987654321";

  /**
   * @param share of the network's length, as a budget in metres, since the two builds may not find
   *     the same length; 0 for the default budget
   */
  private record Case(
      String name, Path file, Map<String, String> options, double share, String target) {
    boolean isTreeSearch() {
      return options.containsKey("method");
    }

    int threads() {
      return isTreeSearch() ? 1 : 2;
    }
  }

  /** Sums over seeds. */
  private static final class Totals {
    double gain;
    double seconds;
    double simulations;
  }

  private AgainstRelease() {}

  public static void main(String[] args) throws Exception {
    List<String> wanted = new ArrayList<>(List.of(args));
    int option = wanted.indexOf("--seeds");
    int seeds = option < 0 ? 5 : Integer.parseInt(wanted.remove(option + 1));
    wanted.remove("--seeds");
    try (Contestant release = release();
        Contestant today =
            new Contestant(System.getProperty("java.class.path"), Source.class.getName())) {
      System.out.println(
          "| Case | Release's gain | Gain | Ratio | Release's seconds | Seconds | Ratio | Target |");
      System.out.println("| --- | --- | --- | --- | --- | --- | --- | --- |");
      for (Case one : cases()) {
        String name = one.name.toLowerCase(Locale.ROOT);
        if (wanted.isEmpty()
            || wanted.stream().anyMatch(part -> name.contains(part.toLowerCase(Locale.ROOT)))) {
          compare(one, one.share > 0 ? 1 : seeds, List.of(release, today));
        }
      }
    }
  }

  private static Contestant release() throws IOException, InterruptedException {
    return new Contestant(releaseJar().toString(), "linkplan.format.Source");
  }

  /** The release's default plan for Colt, in a warm JVM: the unit of other benchmarks. */
  static double coltSeconds() throws IOException, InterruptedException {
    try (Contestant release = release()) {
      release.plan(Sized.COLT.file, PAPER, 2);
      return release.plan(Sized.COLT.file, PAPER, 2).seconds();
    }
  }

  private static List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    for (String objective : List.of("efficiency", "robustness")) {
      Map<String, String> options = with(PAPER, "objective", objective);
      String target = objective.equals("efficiency") ? "99.9% in a third" : "99.5% in half";
      for (String name : BACKBONES) {
        cases.add(new Case("backbone/" + objective + "/" + name, zoo(name), options, 0, target));
      }
      cases.add(
          new Case(
              "sg-uct/" + objective,
              zoo("UsCarrier"),
              with(options, "method", "sg-uct"),
              0,
              "1.5 × the rate"));
    }
    cases.add(real(Sized.MONTPELLIER, "robustness", 0.01, "104% in twice"));
    cases.add(real(Sized.EUROPE, "robustness", 0.01, "104% in twice"));
    cases.add(real(Sized.ALEPPO, "efficiency", 0.002, "100% in half"));
    cases.add(real(Sized.ALEPPO, "robustness", 0.002, "100% in half"));
    return cases;
  }

  private static Path zoo(String name) {
    return Sized.COLT.file.resolveSibling(name + ".geojson");
  }

  private static Case real(Sized network, String objective, double share, String target) {
    Map<String, String> options = with(network.options, "objective", objective);
    options.remove("budget");
    String name = network.name().toLowerCase(Locale.ROOT) + "/" + objective;
    return new Case(name, network.file, options, share, target);
  }

  private static Map<String, String> with(Map<String, String> options, String key, String value) {
    Map<String, String> more = new HashMap<>(options);
    more.put(key, value);
    return more;
  }

  private static void compare(Case one, int seeds, List<Contestant> builds)
      throws IOException, ParseException {
    SimpleFeatureCollection network = Source.of(one.file).read();
    Map<String, String> options = one.options;
    if (one.share > 0) {
      Map<String, Object> inputs = new HashMap<>(options);
      inputs.remove("objective");
      inputs.put("network", network);
      double metres = run(LinkplanProcessFactory.INSPECT, inputs).get("lengthMetres").asDouble();
      options = with(options, "budget", Math.round(one.share * metres) + "m");
    } else {
      for (Contestant build : builds) {
        build.plan(one.file, with(options, "effort", "0.1"), one.threads());
      }
    }
    Totals[] totals = {new Totals(), new Totals()};
    for (int seed = 1; seed <= seeds; seed++) {
      for (int b = 0; b < totals.length; b++) {
        Contestant.Answer answer =
            builds.get(b).plan(one.file, with(options, "seed", "" + seed), one.threads());
        totals[b].gain += gain(one, network, answer.links());
        totals[b].seconds += answer.seconds();
        totals[b].simulations += answer.summary().get("simulations").asDouble();
      }
    }
    double time = totals[1].seconds / totals[0].seconds;
    System.out.printf(
        Locale.ROOT,
        "| %s | %.5f | %.5f | %.2f%% | %.2f | %.2f | %s | %s |%n",
        one.name,
        totals[0].gain / seeds,
        totals[1].gain / seeds,
        100 * totals[1].gain / totals[0].gain,
        totals[0].seconds / seeds,
        totals[1].seconds / seeds,
        one.isTreeSearch()
            ? "%.2f × the rate".formatted(totals[1].simulations / totals[0].simulations / time)
            : "%.2f".formatted(time),
        one.target);
  }

  private static double gain(Case one, SimpleFeatureCollection network, List<String> lines)
      throws IOException, ParseException {
    SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
    type.setName("links");
    type.add("geometry", LineString.class, network.getSchema().getCoordinateReferenceSystem());
    ListFeatureCollection links = new ListFeatureCollection(type.buildFeatureType());
    for (String line : lines) {
      links.add(
          SimpleFeatureBuilder.build(links.getSchema(), List.of(new WKTReader().read(line)), null));
    }
    Map<String, Object> inputs = new HashMap<>(one.options);
    inputs.remove("method");
    inputs.putAll(Map.of("network", network, "links", links, "seed", SCORING_SEED));
    return run(LinkplanProcessFactory.EVALUATE, inputs).get("gain").asDouble();
  }

  private static JsonNode run(Name process, Map<String, Object> inputs) throws IOException {
    Map<String, Object> outputs =
        new LinkplanProcessFactory(Limits.wholeMachine()).create(process).execute(inputs, null);
    return new ObjectMapper().readTree(outputs.get("summary").toString());
  }

  private static Path releaseJar() throws IOException, InterruptedException {
    if (System.getProperty("release") != null) {
      return Path.of(System.getProperty("release"));
    }
    Path checkout = Path.of("target", "release-" + RELEASE);
    Path jar = checkout.resolve("target/linkplan.jar");
    if (!Files.exists(jar)) {
      Files.createDirectories(checkout);
      command(Path.of("."), "git", "archive", "-o", checkout + "/source.tar", RELEASE);
      command(checkout, "tar", "xf", "source.tar");
      command(checkout, "mvn", "-B", "-q", "-Dquick", "-Dmaven.test.skip", "package");
    }
    return jar;
  }

  private static void command(Path folder, String... words)
      throws IOException, InterruptedException {
    if (new ProcessBuilder(words).directory(folder.toFile()).inheritIO().start().waitFor() != 0) {
      throw new IOException("Could not build the release: " + String.join(" ", words) + " failed");
    }
  }
}
