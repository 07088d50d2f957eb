package linkplan.cli;

import static java.util.stream.Collectors.averagingDouble;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import linkplan.format.write.Download;
import linkplan.objective.model.Samples;

/**
 * The mean gain of each method, with a 95% confidence interval. As in the paper, the interval is
 * over seeds: each seed gives one mean across a row's networks.
 */
final class Comparison {
  /** Student's t at 97.5%, for 1 to 9 degrees of freedom. */
  private static final double[] T = {
    12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262
  };

  private static final RunLog.Finished FAILED = new RunLog.Finished(Double.NaN, Double.NaN);

  private record Row(
      Trials.Cell cell, long networks, int seeds, double gain, double margin, double seconds) {}

  private final List<Row> rows = new ArrayList<>();

  /** A row of which any run failed has no figures, since its mean would not be comparable. */
  Comparison(List<Trials.Trial> trials, RunLog log) {
    Map<Trials.Cell, List<Trials.Trial>> cells =
        trials.stream().collect(groupingBy(Trials.Trial::cell, LinkedHashMap::new, toList()));
    cells.forEach((cell, runs) -> rows.add(row(cell, runs, run -> log.find(run).orElse(FAILED))));
  }

  private static Row row(
      Trials.Cell cell, List<Trials.Trial> runs, Function<Trials.Trial, RunLog.Finished> result) {
    var meanGain = averagingDouble((Trials.Trial run) -> result.apply(run).gain());
    var gains =
        List.copyOf(runs.stream().collect(groupingBy(Trials.Trial::seed, meanGain)).values());
    int seeds = gains.size();
    double margin =
        seeds < 2 ? Double.NaN : t(seeds - 1) * Samples.standardError(seeds, gains::get);
    double seconds = Samples.mean(runs.size(), k -> result.apply(runs.get(k)).seconds());
    return new Row(
        cell, runs.size() / seeds, seeds, Samples.mean(seeds, gains::get), margin, seconds);
  }

  /** Beyond the table, the Cornish-Fisher expansion is right to three figures. */
  static double t(int degrees) {
    return degrees <= T.length ? T[degrees - 1] : 1.96 + 2.372 / degrees + 3.1 / degrees / degrees;
  }

  List<String> table() {
    List<List<String>> cells = new ArrayList<>();
    cells.add(List.of("Objective", "Network", "Method", "Gain", "± 95%", "Seconds"));
    for (Row row : rows) {
      cells.add(
          List.of(
              row.cell().objective(),
              row.cell().networks() + (row.networks() > 1 ? " (" + row.networks() + ")" : ""),
              row.cell().method(),
              Double.isNaN(row.gain()) ? "failed" : figure("%.4f", row.gain()),
              figure("%.4f", row.margin()),
              figure("%.1f", row.seconds())));
    }
    StringBuilder format = new StringBuilder();
    for (int column : IntStream.range(0, cells.get(0).size()).toArray()) {
      int width = cells.stream().mapToInt(row -> row.get(column).length()).max().orElse(1);
      format.append(column < 3 ? "%-" : "%").append(width).append("s  ");
    }
    String line = format.toString().strip();
    return cells.stream()
        .map(row -> TerminalText.printable(line.formatted(row.toArray())).stripTrailing())
        .toList();
  }

  String csv() {
    StringBuilder text =
        new StringBuilder(
            "objective,network,method,networks,seeds,mean_gain,ci95,mean_seconds\r\n");
    for (Row row : rows) {
      text.append(
          Download.csvLine(
              List.of(
                  row.cell().objective(),
                  row.cell().networks(),
                  row.cell().method(),
                  row.networks(),
                  row.seeds(),
                  orBlank(row.gain()),
                  orBlank(row.margin()),
                  orBlank(row.seconds()))));
    }
    return text.toString();
  }

  private static Object orBlank(double value) {
    return Double.isNaN(value) ? "" : value;
  }

  private static String figure(String format, double value) {
    return Double.isNaN(value) ? "" : String.format(Locale.ROOT, format, value);
  }
}
