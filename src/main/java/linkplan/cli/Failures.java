package linkplan.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import linkplan.batch.ScenarioRow;
import linkplan.network.BadInputException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever went wrong into one line and an exit code. */
final class Failures {
  static final int BAD_INPUT = 2;
  static final int OTHER = 1;

  private Failures() {}

  static boolean debugging() {
    return System.getenv("LINKPLAN_DEBUG") != null;
  }

  static int usage(ParameterException fault, PrintWriter err) {
    List<String> alike =
        fault instanceof UnmatchedArgumentException unknown ? unknown.getSuggestions() : List.of();
    String help = fault.getCommandLine().getCommandSpec().qualifiedName() + " --help";
    String hint =
        alike.isEmpty()
            ? ""
            : "Did you mean " + String.join(" or ", alike.stream().limit(3).toList()) + "? ";
    print(fault.getMessage() + ". " + hint + "See " + help, err);
    return BAD_INPUT;
  }

  static int report(Throwable fault, PrintWriter err) {
    if (debugging()) {
      fault.printStackTrace(err);
    }
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (cause instanceof BadInputException) {
        print(InputFlags.withFlagNames(String.valueOf(cause.getMessage())), err);
        return BAD_INPUT;
      }
      if (cause instanceof UncheckedIOException) {
        print(String.valueOf(cause.getMessage()), err);
        return OTHER;
      }
      if (cause instanceof OutOfMemoryError) {
        String advice = "Give it more, as in JAVA_OPTS=-Xmx8g, or use a smaller network.";
        print("Java ran out of memory. " + advice, err);
        return OTHER;
      }
    }
    String advice = ". Set LINKPLAN_DEBUG=1 to see where.";
    print("An internal error stopped the run: " + fault + advice, err);
    return OTHER;
  }

  /** A misplaced URL may be quoted back, so any password in one is hidden. */
  private static void print(String message, PrintWriter err) {
    err.println("linkplan: " + TerminalText.printable(ScenarioRow.withoutPasswords(message)));
  }
}
