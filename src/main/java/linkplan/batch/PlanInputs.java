package linkplan.batch;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import linkplan.process.LinkplanProcessFactory;
import org.geotools.api.data.Parameter;

/** What a batch needs to know of Plan's table of inputs. */
final class PlanInputs {
  static final String NETWORK = "network";
  static final String CRS = "crs";
  static final String WHERE = "where";

  private static final LinkplanProcessFactory FACTORY = new LinkplanProcessFactory();
  private static final Map<String, Parameter<?>> ALL =
      FACTORY.getParameterInfo(LinkplanProcessFactory.PLAN);

  /** Inspect takes just the inputs that the graph depends on. */
  static final Set<String> SHAPING =
      FACTORY.getParameterInfo(LinkplanProcessFactory.INSPECT).keySet();

  private PlanInputs() {}

  static Set<String> names() {
    return ALL.keySet();
  }

  /** The input that a heading stands for: "costPerKm", "--cost-per-km" or "Cost per km". */
  static Optional<String> called(String heading) {
    return names().stream().filter(name -> bare(name).equals(bare(heading))).findFirst();
  }

  static String bare(String heading) {
    return heading.replaceAll("[-_\\s\\h]", "").toLowerCase(Locale.ROOT);
  }

  static Parameter<?> parameter(String input) {
    return Objects.requireNonNull(ALL.get(input), input);
  }

  static boolean isLayer(String input) {
    return kind(input).equals("layer");
  }

  /** Whether its value is a name, in which "1.10" is not 1.1. */
  static boolean isName(String input) {
    return isLayer(input) || kind(input).equals("field");
  }

  private static String kind(String input) {
    return String.valueOf(parameter(input).metadata.get(LinkplanProcessFactory.KIND));
  }
}
