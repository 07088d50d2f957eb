package linkplan.format.write;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linkplan.format.core.Table;
import linkplan.format.postgis.Database;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;

/**
 * Writes a run's outputs, all or none. Each file is drafted in a hidden folder beside its place,
 * and each table in an open transaction. {@link #commit} then only renames, and undoes that if a
 * step fails. Closing without a commit, or Ctrl-C, leaves everything as it was.
 */
public final class OutputTransaction implements AutoCloseable {
  private final Drafts drafts = new Drafts();
  private final Map<Path, Path> draftByTarget = new LinkedHashMap<>();
  private final Set<Path> removals = new LinkedHashSet<>();
  private final List<Runnable> deviceWrites = new ArrayList<>();
  private final Map<Database, Connection> transactions = new LinkedHashMap<>();
  private final Thread onShutdown = new Thread(this::discard);
  private boolean discarded;

  public OutputTransaction() {
    Runtime.getRuntime().addShutdownHook(onShutdown);
  }

  public void add(Destination destination, List<SimpleFeatureCollection> layers) {
    try {
      destination.stage(layers.stream().map(Table::of).toList(), this);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  public synchronized void add(Path file, byte[] content) {
    if (isDevice(file)) {
      deviceWrites.add(() -> write(file, content));
      return;
    }
    try {
      checkOpen();
      Path target = realPath(file);
      Path draft = drafts.beside(target);
      draftByTarget.put(target, draft);
      write(draft, content);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static void write(Path file, byte[] content) {
    try {
      Files.write(file, content, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** A file that must be gone before the new ones arrive. */
  void remove(Path file) {
    removals.add(realPath(file));
  }

  Connection transaction(Database database) {
    return transactions.computeIfAbsent(database, Database::connect);
  }

  public synchronized void commit() {
    Deque<Undo> undo = new ArrayDeque<>();
    try {
      checkOpen();
      for (Path draft : draftByTarget.values()) {
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
          channel.force(true);
        }
      }
      swapFiles(undo);
      transactions.forEach(OutputTransaction::commit);
    } catch (IOException e) {
      undo.forEach(Undo::apply);
      throw failure(e);
    } catch (RuntimeException e) {
      undo.forEach(Undo::apply);
      throw e;
    }
    deviceWrites.forEach(Runnable::run);
  }

  private static void commit(Database database, Connection transaction) {
    try {
      transaction.commit();
    } catch (SQLException e) {
      throw database.failure("committing", e);
    }
  }

  /** All slow work comes before the first rename, so that the renames follow each other at once. */
  private void swapFiles(Deque<Undo> undo) throws IOException {
    Map<Path, Path> backups = new LinkedHashMap<>();
    Set<Path> touched = new LinkedHashSet<>(removals);
    touched.addAll(draftByTarget.keySet());
    for (Path target : touched) {
      if (Files.isRegularFile(target)) {
        backups.put(target, drafts.backUp(target));
      }
    }
    for (Path target : touched) {
      undo.push(new Undo(target, backups.get(target)));
    }
    for (Path target : removals) {
      Files.deleteIfExists(target);
    }
    for (Map.Entry<Path, Path> file : draftByTarget.entrySet()) {
      Files.move(file.getValue(), file.getKey(), ATOMIC_MOVE);
    }
  }

  /** Puts back what was at the target: the backup, or nothing. */
  private record Undo(Path target, @Nullable Path backup) {
    void apply() {
      try {
        if (backup != null) {
          Files.move(backup, target, ATOMIC_MOVE);
        } else if (Files.isRegularFile(target)) {
          Files.delete(target);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(
            "Writing failed, and so did putting back " + target + ".", e);
      }
    }
  }

  private void checkOpen() throws IOException {
    if (discarded) {
      throw new IOException("the program is stopping");
    }
  }

  private synchronized void discard() {
    discarded = true;
    drafts.delete();
  }

  @Override
  public void close() {
    discard();
    for (Connection transaction : transactions.values()) {
      try {
        transaction.close();
      } catch (SQLException e) {
        // The server rolls back whatever a lost connection had not committed.
      }
    }
    try {
      Runtime.getRuntime().removeShutdownHook(onShutdown);
    } catch (IllegalStateException e) {
      // The program is already stopping.
    }
  }

  /** Such as /dev/stdout or a named pipe, which is written to and never replaced. */
  static boolean isDevice(Path file) {
    Path absolute = file.toAbsolutePath();
    return absolute.startsWith("/dev/stdout")
        || absolute.startsWith("/dev/stderr")
        || absolute.startsWith("/dev/fd")
        || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file));
  }

  /** Through any symbolic links, so that a link stays a link. */
  static Path realPath(Path file) {
    Path absolute = file.toAbsolutePath();
    Path folder = absolute.getParent();
    try {
      return Files.exists(absolute) || folder == null
          ? absolute.toRealPath()
          : folder.toRealPath().resolve(absolute.getFileName());
    } catch (IOException e) {
      return absolute.normalize();
    }
  }

  private static UncheckedIOException failure(IOException e) {
    String reason =
        e instanceof NoSuchFileException
            ? "no such folder as that of " + e.getMessage()
            : e.getMessage();
    return new UncheckedIOException(
        "The result could not be written, and nothing was changed: " + reason, e);
  }
}
