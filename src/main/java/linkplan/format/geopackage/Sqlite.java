package linkplan.format.geopackage;

import java.io.IOException;
import linkplan.format.core.Scratch;
import org.sqlite.SQLiteJDBCLoader;

/** SQLite's native library, which its driver unpacks into the temporary folder. */
final class Sqlite {
  private Sqlite() {}

  /** Comes before any file is opened, so that no file is blamed for the machine's fault. */
  static void load() {
    try {
      SQLiteJDBCLoader.initialize();
    } catch (Exception | LinkageError e) {
      throw Scratch.unusable("GeoPackage needs it to unpack and run SQLite", new IOException(e));
    }
  }
}
