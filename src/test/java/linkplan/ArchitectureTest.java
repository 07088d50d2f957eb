package linkplan;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Data flows one way, and the GeoServer plugin uses only what GeoServer has. */
class ArchitectureTest {
  private static final List<String> ORDER =
      List.of(
          "network",
          "objective",
          "search",
          "layer",
          "report",
          "process",
          "format",
          "batch",
          "server",
          "cli",
          "spark");

  /** Within a package, each part uses only those before it. "." is the package itself. */
  private static final Map<String, String> PARTS =
      Map.of(
          "objective", "model graph path trips attack cut .",
          "search", "api core greedy uct baseline auto .",
          "layer", "feature geo draft topology inspect routing demand candidate project result",
          "format",
              "core geometry json table sql xml geojson gml shapefile csv geopackage postgis * read write",
          "server", "message wps page check .");

  /**
   * The types that a package offers to later ones. Its other public types are for its own parts.
   */
  private static final Map<String, String> OFFERED =
      Map.of(
          "layer",
              "Alignment Corridors DraftGraph DrawnProjects LayerCrs NearestSite NodeIds NodeTable Places Portrait Project Projects Scheme SegmentIndex TinyLinks TravelOptions TripReader Vetoes Ways Work Works "
                  + "AttributeFilter BroughtNodes Budget Candidates Diagnosis DrawnLinks Flaw EpsgSystems Gaps Geodesy Join Layer LonLat MapView MappedNetwork NetworkOptions Prices ReaderWarning Results RouteAssessor Rules Schema Space SpelledNumber Warnings Words",
          "format",
              "Crs Destination Download GmlWriter JsonText LayerBuilder OutputCheck OutputTransaction ReadLimits SeveralLayers Source Upload Wanted XmlWriter",
          "objective",
              "Relaxation RepairingEvaluator Supply Traffic Travel Trips "
                  + "Curve Demand Evaluator GainModel Objective SampledEvaluator Samples Scoring ScoringSizes StepAllowance Workers",
          "search", "Method Plan Planner Problem Reduction Settings Tuning",
          "server", "Catalog HttpLimits InstallationCheck WpsServer");

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("linkplan");

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> "linkplan." + name + "..").toArray(String[]::new);
  }

  private static void allow(List<String> names, String... libraries) {
    Stream<String> always = Stream.of("linkplan..", "java..", "org.jspecify..");
    classes()
        .that()
        .resideInAnyPackage(packages(names))
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(Stream.concat(always, Stream.of(libraries)).toArray(String[]::new))
        .check(PRODUCT);
  }

  @Test
  void aPackageUsesOnlyThoseBeforeIt() {
    classes().should().resideInAnyPackage(packages(ORDER)).check(PRODUCT);
    for (int k = 1; k < ORDER.size(); k++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(ORDER.subList(0, k)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(ORDER.subList(k, ORDER.size())))
          .check(PRODUCT);
    }
  }

  @Test
  void aPartUsesOnlyThoseBeforeIt() {
    for (JavaClass user : PRODUCT) {
      for (JavaClass used : usedBy(user)) {
        if (PARTS.containsKey(top(user)) && top(user).equals(top(used))) {
          assertThat(place(used))
              .as("%s uses %s", user.getName(), used.getName())
              .isBetween(0, place(user));
        }
      }
    }
  }

  @Test
  void aPackageOffersFewTypes() {
    Set<String> notOffered = new TreeSet<>();
    for (JavaClass user : PRODUCT) {
      for (JavaClass used : usedBy(user)) {
        String offered = top(user).equals(top(used)) ? null : OFFERED.get(top(used));
        String name = used.getName().replaceAll(".*\\.|\\$.*", "");
        if (offered != null && !List.of(offered.split(" ")).contains(name)) {
          notOffered.add(top(used) + ": " + name);
        }
      }
    }
    assertThat(notOffered).isEmpty();
  }

  @Test
  void aNameMeansOneThing() {
    List<String> names =
        PRODUCT.stream()
            .filter(JavaClass::isTopLevelClass)
            .map(JavaClass::getSimpleName)
            .filter(name -> !name.equals("package-info"))
            .toList();
    assertThat(names).doesNotHaveDuplicates();
  }

  private static List<JavaClass> usedBy(JavaClass user) {
    return user.getDirectDependenciesFromSelf().stream()
        .map(use -> use.getTargetClass().getBaseComponentType())
        .filter(used -> used.getName().startsWith("linkplan."))
        .toList();
  }

  private static String top(JavaClass type) {
    return type.getPackageName().split("\\.", -1)[1];
  }

  /** A part that is not named, such as one more format, stands at the star. */
  private static int place(JavaClass type) {
    String[] names = type.getPackageName().split("\\.", -1);
    List<String> parts = List.of(PARTS.get(names[1]).split(" "));
    String part = names.length > 2 ? names[2] : ".";
    return parts.indexOf(parts.contains(part) ? part : "*");
  }

  @Test
  void geographyStopsAtTheLayerPackage() {
    allow(List.of("network", "objective", "report"));
    allow(List.of("search"), "org.ejml..");
  }

  @Test
  void thePluginNeedsOnlyGeoServersLibrariesAndProj4j() {
    allow(
        List.of("layer", "process"),
        "org.geotools..",
        "org.locationtech..",
        "net.sf.geographiclib..",
        "javax.measure..",
        "javax.sql..");
  }

  @Test
  void onlyTheSparkLayerNeedsSpark() {
    noClasses()
        .that()
        .resideOutsideOfPackage("linkplan.spark")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "org.apache.hadoop..", "scala..")
        .check(PRODUCT);
  }

  @Test
  void hostsReachTheSearchOnlyThroughTheProcess() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(List.of("format", "batch", "server", "cli", "spark")))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("linkplan.search..")
        .check(PRODUCT);
  }
}
