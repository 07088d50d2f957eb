package linkplan.cli;

import java.io.PrintWriter;
import java.util.Locale;
import org.geotools.api.util.InternationalString;
import org.geotools.data.util.NullProgressListener;

/** One line that is redrawn in place and wiped at the end. Silent unless it goes to a terminal. */
final class ProgressBar extends NullProgressListener implements AutoCloseable {
  private static final int WIDTH = 24;
  private static final int LONGEST_TASK = 44;
  private static final String WIPE = "\r\033[K";

  private final PrintWriter err;
  private final boolean terminal;
  private String task = "";
  private int percent;
  private String shown = "";

  @SuppressWarnings("SystemConsoleNull") // Null without a terminal, except on Java 22 to 24.
  ProgressBar(PrintWriter err) {
    this.err = err;
    // The launcher knows about the error stream itself. Java can only ask about input and output.
    String told = System.getProperty("linkplan.terminal");
    boolean seen = told != null ? Boolean.parseBoolean(told) : System.console() != null;
    this.terminal = seen && !"dumb".equals(System.getenv("TERM"));
  }

  boolean isSeen() {
    return terminal;
  }

  @Override
  public void setTask(InternationalString task) {
    show(String.valueOf(task));
  }

  synchronized void show(String next) {
    task = TerminalText.printable(next.substring(0, Math.min(next.length(), LONGEST_TASK)));
    draw();
  }

  @Override
  public synchronized void progress(float done) {
    percent = Math.max(0, Math.min(100, (int) done));
    draw();
  }

  private void draw() {
    int filled = percent * WIDTH / 100;
    String bar = "#".repeat(filled) + "-".repeat(WIDTH - filled);
    String line = String.format(Locale.ROOT, "[%s] %3d%%  %s", bar, percent, task);
    if (terminal && !line.equals(shown)) {
      shown = line;
      err.print(WIPE + line);
      err.flush();
    }
  }

  @Override
  public synchronized void close() {
    if (!shown.isEmpty()) {
      err.print(WIPE);
      err.flush();
      shown = "";
    }
  }
}
