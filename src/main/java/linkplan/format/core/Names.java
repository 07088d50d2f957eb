package linkplan.format.core;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkplan.network.BadInputException;
import org.jspecify.annotations.Nullable;

/** Names of files, layers and columns. */
public final class Names {
  public static final String HOW_TO_CHOOSE =
      "Say which one, with --layer NAME or by adding #NAME to its location.";

  private static final int LISTED = 20;
  private static final int QUOTED = 40;

  private Names() {}

  /** In lower case and without the dot; empty when there is none. */
  public static String extension(String path) {
    String name = fileName(path);
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  public static String withoutExtension(String path) {
    return fileName(path).contains(".") ? path.substring(0, path.lastIndexOf('.')) : path;
  }

  /** "roads" for "data/roads.shp" and for "roads.shp.zip". */
  public static String stem(String path) {
    String stem = withoutExtension(fileName(path)).replaceFirst("(?i)\\.shp$", "");
    return stem.isEmpty() ? "layer" : stem;
  }

  public static String fileName(String path) {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }

  /** The existing files that differ from this one in having this extension, in any letter case. */
  public static List<Path> siblings(Path file, String extension) {
    String stem = withoutExtension(String.valueOf(file.getFileName()));
    String capitals = extension.toUpperCase(Locale.ROOT);
    return Stream.of(extension, capitals, capitals.charAt(0) + extension.substring(1))
        .map(spelling -> file.resolveSibling(stem + "." + spelling))
        .filter(Files::isRegularFile)
        .toList();
  }

  /**
   * The layer that was asked for, in any letter case, or the only one. Never guesses among several.
   */
  public static String chooseLayer(String holder, List<String> layers, @Nullable String wanted) {
    if (layers.isEmpty()) {
      throw new BadInputException(holder + " holds no layer of features.");
    }
    if (wanted == null) {
      if (layers.size() == 1) {
        return layers.get(0);
      }
      throw new BadInputException(
          holder + " holds " + layers.size() + " layers: " + listed(layers) + ". " + HOW_TO_CHOOSE,
          new SeveralLayers(layers));
    }
    if (layers.contains(wanted)) {
      return wanted;
    }
    List<String> alike = layers.stream().filter(wanted::equalsIgnoreCase).toList();
    if (alike.size() == 1) {
      return alike.get(0);
    }
    throw new BadInputException(
        holder + " has no layer " + quoted(wanted) + ". Choose one of: " + listed(layers) + ".");
  }

  /** The name, with underscores added until it differs from the others in any letter case. */
  public static String unused(String name, Collection<String> others) {
    return others.stream().anyMatch(name::equalsIgnoreCase) ? unused(name + "_", others) : name;
  }

  public static String listed(Collection<String> names) {
    String first =
        names.stream().limit(LISTED).map(Names::shortened).collect(Collectors.joining(", "));
    return names.size() > LISTED ? first + " and " + (names.size() - LISTED) + " more" : first;
  }

  /** Text from a file, made fit for a message of one line. */
  public static String quoted(String text) {
    return '"' + shortened(text) + '"';
  }

  private static String shortened(String text) {
    String start = text.length() > QUOTED * 2 ? text.substring(0, QUOTED) + "..." : text;
    return start.replaceAll("\\p{Cc}", " ");
  }

  /** An identifier for SQLite or PostgreSQL. */
  public static String sql(String identifier) {
    return '"' + identifier.replace("\"", "\"\"") + '"';
  }
}
