package linkplan.layer.geo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import linkplan.Needs;
import org.junit.jupiter.api.Test;

class AgainstProjTest {
  /**
   * Old datums, heights with north first, equal-area maps, another meridian, feet, and a system
   * that faces south.
   */
  private static final List<String> HARD =
      List.of(
          "2100", "6991", "28992", "31467", "27700", "5845", "9518", "6933", "8857", "27572",
          "2263", "2053", "5514", "3857");

  @Test
  void eachSystemIsRightOrWarnedAboutOrRefusedByName() throws Exception {
    Needs.program("ogr2ogr");
    List<ProjSample.Case> cases =
        ProjSample.of(Stream.concat(Stream.of("25", "7"), HARD.stream()).toArray(String[]::new));
    assertThat(cases)
        .hasSizeGreaterThan(80)
        .allMatch(each -> each.verdict().compareTo(ProjSample.Verdict.REFUSED) <= 0);
    assertThat(cases)
        .filteredOn(each -> HARD.contains(each.code()))
        // Equal Earth is known by its code, but not from a .prj.
        .filteredOn(each -> !each.code().equals("8857") || each.spelling().equals("code"))
        .allMatch(each -> each.verdict() == ProjSample.Verdict.RIGHT);
  }
}
