package linkplan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import linkplan.Needs;
import linkplan.Program;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Plans for the paper's backbones, checked and scored by a program that shares no code with ours.
 */
class PublishedFiguresTest {
  @TempDir Path folder;

  private double gain(String name, String objective, String method) {
    Path network = Needs.shared("data/zoo/" + name + ".geojson");
    Path plan = folder.resolve("plan.geojson");
    Program run =
        Commands.linkplan(
            "plan",
            network,
            "--space=paper",
            "--join=ends",
            "--objective",
            objective,
            "--method",
            method,
            "-o",
            plan,
            "--summary=-");
    SummaryReader ours = SummaryReader.parse(run.succeeded().out());
    SummaryReader theirs =
        SummaryReader.parse(
            Program.output(
                "python3",
                Needs.shared("tools/score.py"),
                network,
                plan,
                "--space=paper",
                "--objective=" + objective));
    assertThat(ours.number("after"))
        .isCloseTo(theirs.number("after"), within(objective.equals("efficiency") ? 1e-9 : 2e-3));
    return theirs.number("gain");
  }

  @ParameterizedTest
  @CsvSource({
    "Colt, efficiency, 0.215", "GtsCe, efficiency, 0.143", "TataNld, efficiency, 0.1315",
    "UsCarrier, efficiency, 0.197", "Colt, robustness, 0.130", "GtsCe, robustness, 0.185",
    "TataNld, robustness, 0.145", "UsCarrier, robustness, 0.142"
  })
  void autoReachesItsTarget(String name, String objective, double target) {
    assertThat(gain(name, objective, "auto")).isGreaterThanOrEqualTo(target);
  }

  /** One seed only, so the margin is twice that allowed to a mean of five. */
  @ParameterizedTest
  @CsvSource({"efficiency, 0.178, 0.1", "robustness, 0.125, 0.2"})
  void sgUctComesCloseToThePublishedGain(String objective, double published, double share) {
    assertThat(gain("UsCarrier", objective, "sg-uct"))
        .isCloseTo(published, within(share * published));
  }
}
