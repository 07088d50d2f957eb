package linkplan.format.write;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import linkplan.format.core.Table;
import linkplan.format.postgis.Database;
import linkplan.format.read.Source;

/**
 * Where layers are written: a file, whose extension gives the format, or a PostGIS table. Where one
 * place holds one layer, the first goes there and the others beside it, with their names added.
 */
public abstract sealed class Destination permits FileDestination, TableDestination {
  Destination() {}

  public static Destination of(String location) {
    return Database.isUrl(location)
        ? new TableDestination(new Database(location))
        : of(Source.path(location));
  }

  public static Destination of(Path file) {
    return new FileDestination(file);
  }

  /** Where each of these layers goes, in words for the user. */
  public abstract List<String> places(List<String> layers);

  /** Tells the claims what writing these layers would replace, and checks that it can be done. */
  public abstract void claim(List<String> layers, OutputCheck claims);

  abstract void stage(List<Table> tables, OutputTransaction delivery) throws IOException;
}
