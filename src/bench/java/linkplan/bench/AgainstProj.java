package linkplan.bench;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import linkplan.layer.geo.ProjSample;

/** How a seeded sample of EPSG systems fares against PROJ, in three spellings: [COUNT [SEED]]. */
public final class AgainstProj {
  private AgainstProj() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    List<ProjSample.Case> cases =
        ProjSample.of(args.length > 0 ? args[0] : "1500", args.length > 1 ? args[1] : "1");
    for (ProjSample.Case each : cases) {
      if (each.verdict().compareTo(ProjSample.Verdict.WARNED) > 0) {
        System.out.printf(
            "%s EPSG:%s as %s: %.1f m. %s%n",
            each.verdict(), each.code(), each.spelling(), each.metres(), each.said());
      }
    }
    Map<String, Integer> counts = new TreeMap<>();
    cases.forEach(each -> counts.merge(each.spelling() + " " + each.verdict(), 1, Integer::sum));
    System.out.println(counts);
  }
}
