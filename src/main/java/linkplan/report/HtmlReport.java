package linkplan.report;

/** One HTML file about a run, with no scripts and no outside resources. */
public final class HtmlReport {
  private HtmlReport() {}

  public static String of(Findings findings) {
    return "<!DOCTYPE html><title>linkplan</title><p>" + findings.links().size() + " links</p>";
  }
}
