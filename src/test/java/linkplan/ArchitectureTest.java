package linkplan;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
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
          "server",
          "cli");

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
        "javax.measure..");
  }

  @Test
  void hostsReachTheSearchOnlyThroughTheProcess() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(List.of("format", "server", "cli")))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("linkplan.search..")
        .check(PRODUCT);
  }
}
