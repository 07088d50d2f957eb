package linkplan.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import linkplan.objective.Objective;
import linkplan.objective.model.Curve;
import org.junit.jupiter.api.Test;

class HtmlReportTest {
  private static final List<double[]> CORNER = List.of(new double[] {0, 1000, 0, 0, 1000, 0});

  private static Findings findings(String text, List<double[]> lines, double linkSize) {
    Curve curve = new Curve(0.5, List.of(0.56, 0.6), 0, 0, 0, false);
    return new Findings(
        new Findings.Subject(text, 3, 2, 1, 2000),
        new Findings.Verdict(
            "It helps " + text,
            List.of(new Findings.Tile("+20.0%", "efficiency score")),
            List.of(text),
            text),
        new Drawing(
            lines, List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), 1),
        Objective.EFFICIENCY,
        Findings.CostUnit.MONEY,
        List.of(
            new Findings.ShownLink(
                text,
                "Quay",
                "link",
                "",
                1414,
                3000,
                0,
                0,
                List.of(new double[] {0, linkSize, linkSize, 0})),
            new Findings.ShownLink(
                "Mill",
                "Quay",
                "link",
                "",
                707,
                9000,
                0,
                0,
                List.of(new double[] {0, 0, linkSize / 2, linkSize / 2}))),
        curve,
        Map.of(Objective.ROBUSTNESS, new Curve(0.2, List.of(0.19), 100, 0.001, 0.001, false)),
        new Findings.Search(
            "auto",
            15_000,
            new Findings.Spending(List.of(1000.0), new Curve(0.5, List.of(0.525), 0, 0, 0, false)),
            null),
        List.of(text),
        Map.of("nameField", text, "weightField", text),
        List.of());
  }

  private static String words(String html) {
    return html.replaceFirst("(?s)<style>.*</style>", "")
        .replaceAll("</?(bdi|span)>", "")
        .replaceAll("(<[^>]*>|\\s)+", " ");
  }

  private static List<String> tags(String html) {
    return Pattern.compile("<\\w+")
        .matcher(html)
        .results()
        .map(MatchResult::group)
        .distinct()
        .toList();
  }

  @Test
  void givesTheFiguresThatDefendAPlan() {
    assertThat(words(HtmlReport.of(findings("Gate", CORNER, 1000))))
        .contains(
            "Check this before you rely on the result. Gate It helps Gate",
            "+20.0% efficiency score",
            "12,000 of a budget of 15,000",
            "The first link gives 60.0% of the gain, for 25.0% of the cost",
            "would build 1 link and change the score by +5.0%. This plan gains 4.0 times as much",
            "1 Gate – Quay 1.4 km 3,000 3,000 +12.0% 0.5600",
            "2 Mill – Quay 707 m 9,000 12,000 +8.0% 0.6000",
            "≈ 0.2000 ≈ 0.1900 -5.0% ± 0.50%",
            "New links can lower a score",
            "straight-line corridor, not an engineered route",
            "--name-field Gate");
  }

  @Test
  void usersTextStaysText() {
    for (String text :
        List.of("<script>x</script>", "\"><img src=x>", "</title></pre>{}", "`<u>`'$(x)'&lt;")) {
      String html = HtmlReport.of(findings(text, CORNER, 1000));
      assertThat(tags(html)).isSubsetOf(tags(HtmlReport.of(findings("Gate", CORNER, 1000))));
      assertThat(html).doesNotContain(text).contains("&lt;");
    }
    assertThat(HtmlReport.of(findings("a'; b", CORNER, 1000)).replace("&#39;", "'"))
        .contains("--name-field 'a'\\''; b'");
  }

  @Test
  void needsNothingFromOutside() {
    assertThat(HtmlReport.of(findings("Gate", CORNER, 1000)))
        .doesNotContain("<script", "src=", "url(", "@import", "//", "<link");
  }

  @Test
  void staysSmallForAWholeCityAndShowsSmallLinksCloseUp() {
    Random random = new Random(1);
    List<double[]> streets = new ArrayList<>();
    for (int i = 0; i < 80_000; i++) {
      double x = 10_000 * random.nextDouble();
      double y = 10_000 * random.nextDouble();
      streets.add(
          new double[] {
            x, y, x + 20, y + 10 * random.nextGaussian(), x + 40, y + 30 * random.nextGaussian()
          });
    }
    String html = HtmlReport.of(findings("Gate", streets, 80));
    assertThat(html.length()).isBetween(100_000, 1_000_000);
    assertThat(html).contains("Close-up of link 2");
    assertThat(HtmlReport.of(findings("Gate", CORNER, 1000))).doesNotContain("Close-up");
  }

  @Test
  void drawsANetworkWithNoWidthOrHeight() {
    for (double[] line :
        List.of(new double[] {0, 0, 0, 9}, new double[] {0, 0, 9, 0}, new double[] {0, 0, 0, 0})) {
      assertThat(HtmlReport.of(findings("Gate", List.of(line), 0)))
          .contains("<svg")
          .doesNotContain("NaN", "Infinity");
    }
  }

  @Test
  void northIsUpAndShapesAreClipped() {
    Viewport frame = Viewport.around(new Viewport.Box(0, 0, 10, 10), 100, 100, 0);
    assertThat(frame.lines(List.of(new double[] {0, 0, 5, 10}, new double[] {5, 10, 0, 0}), 100))
        .isEqualTo("m0 100 50 -100");
    assertThat(frame.lines(List.of(new double[] {5, 5, 1e9, 5}), 100)).isEqualTo("m50 50 70 0");
  }
}
