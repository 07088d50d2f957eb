package linkplan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.PrintWriter;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Base64;
import java.util.Optional;
import java.util.concurrent.Callable;
import linkplan.network.BadInputException;
import linkplan.server.check.InstallationCheck;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description = "Run a sample through a WPS server, and say whether linkplan works there.",
    footer = {"%nExample:", "  linkplan check http://localhost:8080/geoserver/wps"})
final class CheckCommand implements Callable<Integer> {
  private static final String PASSWORD_VARIABLE = "LINKPLAN_PASSWORD";

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  private CommandSpec spec;

  @Parameters(paramLabel = "URL", description = "The WPS address, of GeoServer or linkplan serve.")
  private String url = "";

  @Option(
      names = "--user",
      paramLabel = "NAME",
      description = "Log in. The password is asked for, or read from " + PASSWORD_VARIABLE + ".")
  private @Nullable String user;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    InstallationCheck check =
        new InstallationCheck(webUrl(url), Optional.ofNullable(user).map(CheckCommand::login));
    boolean works = check.run(finding -> out.println(line(finding)));
    out.println(works ? "The installation works." : "The installation does not work.");
    return works ? 0 : Failures.OTHER;
  }

  private static String line(InstallationCheck.Finding finding) {
    String verdict = finding.passed() ? "ok" : "FAILED";
    return TerminalText.printable(
        "%-6s %-16s %s".formatted(verdict, finding.step(), finding.detail()));
  }

  static URI webUrl(String text) {
    URI parsed;
    try {
      parsed = new URI(text.strip());
    } catch (URISyntaxException e) {
      throw new BadInputException(text + " is not a URL: " + e.getReason() + ".", e);
    }
    if (!String.valueOf(parsed.getScheme()).matches("(?i)https?") || parsed.getHost() == null) {
      throw new BadInputException(text + " must be a whole URL, with http:// or https://.");
    }
    if (parsed.getUserInfo() != null) {
      throw new BadInputException("Leave the login out of the URL. check takes it as --user.");
    }
    return parsed;
  }

  @SuppressWarnings("SystemConsoleNull") // It is null without a terminal, up to Java 21.
  private static String login(String name) {
    String password = System.getenv(PASSWORD_VARIABLE);
    Console console = System.console();
    if (password == null && console != null) {
      char[] typed = console.readPassword("Password for %s: ", name);
      password = typed == null ? null : new String(typed);
    }
    if (password == null) {
      throw new BadInputException("--user needs a password. Set " + PASSWORD_VARIABLE + ".");
    }
    return "Basic " + Base64.getEncoder().encodeToString((name + ":" + password).getBytes(UTF_8));
  }
}
