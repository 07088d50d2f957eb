package linkplan.format.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import linkplan.format.core.Names;
import linkplan.format.core.Table;
import linkplan.format.postgis.Database;
import linkplan.format.postgis.PostgisReader;
import linkplan.format.postgis.PostgisWriter;
import linkplan.format.postgis.TableName;
import linkplan.format.sql.Sql;
import linkplan.network.BadInputException;

/** A PostGIS table to write a layer to. */
final class TableDestination extends Destination {
  private static final int LONGEST_NAME = 63;

  private final Database database;
  private final String table;

  TableDestination(Database database) {
    String name = database.table();
    if (name == null || database.query() != null) {
      throw new BadInputException(
          "Name the table to write, as in " + database + "?table=new_links");
    }
    this.database = database;
    this.table = name;
  }

  private List<String> names(List<String> layers) {
    List<String> names = new ArrayList<>();
    layers.forEach(layer -> names.add(names.isEmpty() ? table : table + "_" + layer));
    return names;
  }

  @Override
  public List<String> places(List<String> layers) {
    return names(layers).stream().map(name -> database + "?table=" + name).toList();
  }

  @Override
  public void claim(List<String> layers, OutputCheck claims) {
    try (Connection db = database.connect()) {
      PostgisReader.postgisSchema(db);
      for (String each : names(layers)) {
        TableName name = resolve(db, each);
        if (!Sql.value(db, "SELECT has_schema_privilege(?, 'CREATE')", name.schema())
            .startsWith("t")) {
          throw new BadInputException(
              "You may not create tables in the schema " + name.schema() + ". Choose another.");
        }
        if (!Sql.value(db, "SELECT to_regclass(?)", name.sql()).isEmpty()) {
          claims.existingTable(database, name);
        }
      }
    } catch (SQLException e) {
      throw database.failure("checking the table " + table, e);
    }
  }

  private static TableName resolve(Connection db, String name) throws SQLException {
    int dot = name.indexOf('.');
    String schema = dot < 0 ? Sql.value(db, "SELECT current_schema()") : name.substring(0, dot);
    String bare = name.substring(dot + 1);
    // PostgreSQL would cut a longer name short, perhaps to that of another table.
    if (bare.isEmpty() || bare.getBytes(UTF_8).length > LONGEST_NAME) {
      throw new BadInputException(
          "The table name " + Names.quoted(bare) + " must have 1 to " + LONGEST_NAME + " bytes.");
    }
    return new TableName(schema, bare);
  }

  @Override
  void stage(List<Table> tables, OutputTransaction delivery) {
    Connection db = delivery.transaction(database);
    List<String> names = names(tables.stream().map(Table::name).toList());
    try {
      for (int i = 0; i < tables.size(); i++) {
        PostgisWriter.write(db, resolve(db, names.get(i)), tables.get(i));
      }
    } catch (SQLException e) {
      throw database.failure("writing the table " + table + ", which is unchanged", e);
    }
  }
}
