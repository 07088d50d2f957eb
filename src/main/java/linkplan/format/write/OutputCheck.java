package linkplan.format.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linkplan.format.postgis.Database;
import linkplan.format.postgis.TableName;
import linkplan.format.read.Source;
import linkplan.network.BadInputException;

/**
 * Checks a run's outputs before any work is done: each can be written, none is another or an input,
 * and nothing that exists is replaced unless the user said so.
 */
public final class OutputCheck {
  /** What to do about an output that already exists. */
  public enum Existing {
    KEEP,
    REPLACE
  }

  private final List<Source> inputs;
  private final Existing existing;
  private final Set<Path> claimed = new HashSet<>();

  public OutputCheck(List<Source> inputs, Existing existing) {
    this.inputs = inputs;
    this.existing = existing;
  }

  public void file(Path file) {
    if (OutputTransaction.isDevice(file)) {
      return;
    }
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder. Give the name of a file to write.");
    }
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw new BadInputException(
          "Cannot write " + file + ": its folder does not exist. Create it first.");
    }
    if (!Files.isWritable(folder)) {
      throw new BadInputException(
          "Cannot write " + file + ": permission denied. Choose another folder.");
    }
    if (!claimed.add(OutputTransaction.realPath(file))) {
      throw new BadInputException(
          "Two outputs would both be written to " + file + ". Give them different names.");
    }
    if (Files.exists(file)) {
      if (inputs.stream()
          .flatMap(input -> input.files().stream())
          .anyMatch(input -> isSame(input, file))) {
        throw isInput(file.toString());
      }
      exists(file.toString());
    }
  }

  void existingTable(Database database, TableName table) {
    if (inputs.stream().anyMatch(input -> input.reads(database, table))) {
      throw isInput("The table " + table);
    }
    exists("The table " + table);
  }

  private void exists(String what) {
    if (existing == Existing.KEEP) {
      throw new BadInputException(
          what + " already exists. Choose another name, or add --overwrite.");
    }
  }

  private static BadInputException isInput(String what) {
    return new BadInputException(
        what + " is an input of this run, and is never overwritten. Choose another name.");
  }

  private static boolean isSame(Path a, Path b) {
    try {
      return Files.isSameFile(a, b);
    } catch (IOException e) {
      return false;
    }
  }
}
