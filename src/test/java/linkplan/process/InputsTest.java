package linkplan.process;

import static linkplan.process.Layers.metres;
import static linkplan.process.Run.assertRefused;
import static linkplan.process.Run.inspect;
import static linkplan.process.Run.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.geotools.api.data.Parameter;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.ProcessFactory;
import org.geotools.process.Processors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputsTest {
  private static final SimpleFeatureCollection NETWORK = ConstraintsTest.HORSESHOE;

  @Test
  void theProcessesAreFoundBySpi() {
    ProcessFactory factory = Processors.createProcessFactory(LinkplanProcessFactory.PLAN);
    assertThat(factory.getNames().stream().map(Object::toString))
        .containsExactly(
            "linkplan:Plan", "linkplan:QuickPlan", "linkplan:Evaluate", "linkplan:Inspect");
  }

  @Test
  void theBasicFormHasFourFieldsAndOnlyTheNetworkIsRequired() {
    Map<String, Parameter<?>> inputs = Run.FACTORY.getParameterInfo(LinkplanProcessFactory.PLAN);
    assertThat(inputs.values().stream().filter(p -> p.getLevel().equals("user")).map(p -> p.key))
        .containsExactly("network", "kind", "objective", "budget");
    assertThat(Run.FACTORY.getParameterInfo(LinkplanProcessFactory.QUICK_PLAN).keySet())
        .containsExactly("network", "objective", "budget");
    assertThat(inputs.values().stream().filter(p -> p.minOccurs > 0).map(p -> p.key))
        .containsExactly("network");
  }

  @Test
  void everyDefaultPassesItsOwnCheckAndNoNameLooksLikeADate() {
    for (Input<?> input : Inputs.all()) {
      assertThat(input.name()).doesNotContainIgnoringCase("date", "datum");
      assertThat(input.help()).endsWith(".");
      if (input.fallback() != null) {
        assertThat(input.syntax().parser().apply(input.fallback())).as(input.name()).isPresent();
      }
    }
  }

  @Test
  void outputsComeInTheDeclaredOrder() {
    Run.FACTORY
        .getNames()
        .forEach(
            name ->
                assertThat(Run.of(name, NETWORK).outputs().keySet())
                    .containsExactlyElementsOf(Run.FACTORY.getResultInfo(name, null).keySet()));
    assertThat(plan(NETWORK).layer("links").getSchema().getName().getNamespaceURI())
        .isEqualTo("urn:linkplan");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "budget|-5%",
        "budget|ten",
        "budget|5 parsecs",
        "budget|1,5km",
        "budget|NaN",
        "budget|1e999",
        "objective|speed",
        "reach|0",
        "reach|Infinity",
        "seed|2.7",
        "seed|1e30",
        "effort|0",
        "timeLimit|0s",
        "timeLimit|soon",
        "snap|-1m",
        "maxLinks|-1",
        "keep|150%",
        "noCrossing|maybe",
        "crs|Lambert"
      })
  void aBadValueIsRefusedWithWhatIsAllowed(String name, String value) {
    assertRefused(() -> plan(NETWORK, name, value))
        .startsWith("`" + name + "` is \"" + value + "\". It must be ");
  }

  @ParameterizedTest
  @CsvSource({"25km, 25000", "800 m, 800", "15mi, 24140.16", "1e3FT, 304.8"})
  void budgetsHaveUnits(String budget, double metres) {
    assertThat(plan(NETWORK, "budget", budget).number("budget")).isCloseTo(metres, within(1e-6));
  }

  @Test
  void blanksAndEmptyLayersAreUnsetAndTypedValuesAreRead() {
    Run run =
        plan(
            NETWORK,
            "budget",
            " ",
            "reach",
            1.5,
            "seed",
            3.0,
            "noCrossing",
            true,
            "method",
            "Min_Cost",
            "maxLinks",
            null,
            "barriers",
            "",
            "nodes",
            metres());
    JsonNode options = run.summary().get("options");
    assertThat(options.get("budget").asText()).isEqualTo("10%");
    assertThat(options.get("reach").asText()).isEqualTo("1.5");
    assertThat(run.summary().get("method").asText()).isEqualTo("min-cost");
    assertThat(run.warnings())
        .containsExactly("`nodes` has no features, so it is taken as not given.");
  }

  @Test
  void unknownAndMissingInputsAreRefused() {
    assertRefused(() -> plan(NETWORK, "budjet", "5%")).contains("\"budjet\"", "budget");
    assertRefused(() -> plan(NETWORK, "network", "")).contains("`network` is missing");
    assertRefused(() -> plan(NETWORK, "barriers", "water.shp")).contains("must be a layer");
  }

  @Test
  void theOptionsOfATreeSearchIncludeThePapersSettings() {
    assertThat(plan(NETWORK, "method", "uct").summary().at("/options/bias").asText())
        .isEqualTo("0");
    assertThat(plan(NETWORK, "bias", "3").warned()).contains("`bias` has no effect");
  }

  @Test
  void usersTextSurvivesInTheSummary() {
    SimpleFeatureCollection network = metres("0 0, 9 0");
    String text = "Łódź \"<b>\" \\ ]]> \n";
    network.getSchema().getUserData().put("linkplan.warnings", List.of(text));
    assertThat(inspect(network).warnings()).containsExactly(text);
  }

  @Test
  void aHostCanRenameInputsInMessages() {
    assertThat(LinkplanProcessFactory.renameInputs("Set `snap`, not `nap`.", name -> "$" + name))
        .isEqualTo("Set $snap, not `nap`.");
  }
}
