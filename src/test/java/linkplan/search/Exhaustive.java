package linkplan.search;

import java.util.SplittableRandom;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.network.RandomNetworks;
import linkplan.objective.Objective;
import linkplan.objective.Textbook;
import linkplan.search.api.Plan;
import linkplan.search.api.Problem;
import linkplan.search.core.AffordableLinks;
import linkplan.search.core.Selection;

/** Tiny problems, and their optimum by trying every plan on the textbook objective. */
final class Exhaustive {
  private Exhaustive() {}

  /** A problem in which several links fit, so that there is a real choice. */
  static Problem problem(Objective objective, int nodes, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    while (true) {
      Network network = RandomNetworks.plain(nodes, random);
      Links links = RandomNetworks.links(network, 2);
      double budget = network.totalLength() * random.nextDouble(0.25, 0.45);
      Problem problem = new Problem(network, links, objective, budget, Integer.MAX_VALUE);
      int most = new AffordableLinks(problem, Monitor.NONE).cheapestPlan.length;
      if (most >= 2 && most <= 5) {
        return problem;
      }
    }
  }

  static double optimum(Problem problem) {
    return best(problem, new Selection(problem), 0);
  }

  static double score(Problem problem, Plan plan) {
    return score(problem, plan.links().stream().mapToInt(Integer::intValue).toArray());
  }

  private static double score(Problem problem, int[] plan) {
    return Textbook.score(problem.objective(), problem.network().with(problem.links().get(plan)));
  }

  private static double best(Problem problem, Selection plan, int firstLink) {
    double best = score(problem, plan.toArray());
    for (int link = firstLink; link < problem.links().size(); link++) {
      if (plan.fits(link)) {
        plan.add(link);
        best = Math.max(best, best(problem, plan, link + 1));
        plan.truncate(plan.size() - 1);
      }
    }
    return best;
  }
}
