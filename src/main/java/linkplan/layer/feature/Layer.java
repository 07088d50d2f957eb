package linkplan.layer.feature;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import linkplan.network.BadInputException;
import linkplan.network.Monitor;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * One input's features, held in memory. It finds attributes in any letter case, reads numbers that
 * arrive as text, and names the feature when a value will not do.
 */
public final class Layer {
  static final String WARNINGS = "linkplan.warnings";
  public static final String PRJ = "linkplan.prj";
  public static final String EPSG = "linkplan.epsg";

  private static final int SHAPEFILE_NAME_LENGTH = 10;
  private static final double LARGEST_NUMBER = 1e15;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:\\d+[.,]?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?");
  private static final Pattern THOUSANDS_OR_DECIMALS = Pattern.compile("[1-9]\\d{0,2},\\d{3}");
  private static final Pattern WHOLE_WITH_ZEROS = Pattern.compile("-?\\d+\\.0+");
  private static final Pattern XML_ESCAPE = Pattern.compile("_x([0-9A-F]{4})_");

  /** An attribute of a layer. */
  public record Field(String name, int index) {}

  private final String input;
  private final SimpleFeatureType type;
  private final List<String> ids = new ArrayList<>();
  private final List<@Nullable Geometry> geometries = new ArrayList<>();
  private final List<Object[]> values = new ArrayList<>();
  private final Envelope bounds = new Envelope();

  /** The type whose coordinate system the geometries are in. */
  private SimpleFeatureType placed;

  private @Nullable Integer assumedEpsg;

  private Layer(String input, SimpleFeatureType type) {
    this.input = input;
    this.type = type;
    this.placed = type;
  }

  /** Reads the features given for the input of this name, and passes on their reader's warnings. */
  public static Layer read(
      String input, SimpleFeatureCollection features, Warnings warnings, Monitor monitor) {
    if (features.getSchema() == null) {
      throw new BadInputException("`" + input + "` has no features. Choose another layer.");
    }
    Layer layer = new Layer(input, features.getSchema());
    if (layer.type.getUserData().get(WARNINGS) instanceof List<?> notes) {
      for (Object note : notes) {
        warnings.add(
            note instanceof ReaderWarning ranked ? ranked.rank() : Warnings.Rank.NOTE,
            String.valueOf(note));
      }
    }
    try (SimpleFeatureIterator iterator = features.features()) {
      while (iterator.hasNext()) {
        monitor.check();
        layer.add(iterator.next());
      }
    }
    return layer;
  }

  private void add(SimpleFeature feature) {
    String id = feature.getID();
    boolean madeUp = id == null || id.isEmpty() || id.startsWith("fid-");
    ids.add(madeUp ? String.valueOf(ids.size() + 1) : id.substring(id.lastIndexOf('.') + 1));
    Object[] row = feature.getAttributes().toArray();
    if (feature.hasUserData()) {
      feature
          .getUserData()
          .forEach(
              (key, value) -> {
                if (key instanceof Integer index && value instanceof SpelledNumber) {
                  row[index] = value;
                }
              });
    }
    values.add(row);
    if (!(feature.getDefaultGeometry() instanceof Geometry geometry) || geometry.isEmpty()) {
      geometries.add(null);
      return;
    }
    for (Coordinate point : geometry.getCoordinates()) {
      if (!(Math.abs(point.x) < LARGEST_NUMBER && Math.abs(point.y) < LARGEST_NUMBER)) {
        throw fault(ids.size() - 1, "has a coordinate that is no place on any map. Redraw it.");
      }
      bounds.expandToInclude(point.x, point.y);
    }
    geometries.add(geometry);
  }

  /** A copy whose geometries have been moved into the coordinates of another layer. */
  public Layer movedInto(Layer other, UnaryOperator<Geometry> move) {
    Layer moved = new Layer(input, type);
    moved.placed = other.placed;
    moved.ids.addAll(ids);
    moved.values.addAll(values);
    geometries.forEach(
        geometry -> moved.geometries.add(geometry == null ? null : move.apply(geometry)));
    moved.geometries.stream()
        .filter(Objects::nonNull)
        .forEach(geometry -> moved.bounds.expandToInclude(geometry.getEnvelopeInternal()));
    return moved;
  }

  /** A layer of just these rows, whose features keep their numbers. */
  public Layer only(IntPredicate rows) {
    Layer kept = new Layer(input, type);
    kept.placed = placed;
    kept.assumedEpsg = assumedEpsg;
    for (int row : IntStream.range(0, size()).filter(rows).toArray()) {
      Geometry geometry = geometries.get(row);
      kept.ids.add(ids.get(row));
      kept.values.add(values.get(row));
      kept.geometries.add(geometry);
      if (geometry != null) {
        kept.bounds.expandToInclude(geometry.getEnvelopeInternal());
      }
    }
    return kept;
  }

  /** The same features, to be taken as in this system if they state none that fits. */
  public Layer assuming(int epsg) {
    Layer same = only(row -> true);
    same.assumedEpsg = epsg;
    return same;
  }

  public @Nullable Integer assumedEpsg() {
    return assumedEpsg;
  }

  /** The layer's own name. */
  public String name() {
    return unescaped(type.getTypeName());
  }

  public int size() {
    return ids.size();
  }

  /** Whether any feature has a geometry that is not empty. */
  public boolean hasCoordinates() {
    return !bounds.isNull();
  }

  /** Hands over all that a result can depend on: the types, the CRS, geometries and values. */
  public void describe(Consumer<@Nullable Object> reader) {
    reader.accept(input);
    reader.accept(crs());
    fields().forEach(reader);
    values.forEach(row -> Arrays.stream(row).forEach(reader));
  }

  /** Whether the layer has this attribute, and its type holds only whole numbers. */
  public boolean holdsWholeNumbers(String name) {
    return find(name)
        .map(field -> type.getDescriptor(field.index()).getType().getBinding())
        .filter(binding -> binding == Integer.class || binding == Long.class)
        .isPresent();
  }

  public String input() {
    return input;
  }

  public @Nullable CoordinateReferenceSystem crs() {
    return placed.getCoordinateReferenceSystem();
  }

  public @Nullable Object userData(String key) {
    return placed.getUserData().get(key);
  }

  public Envelope bounds() {
    return bounds;
  }

  /** Null when the geometry is missing or empty. */
  public @Nullable Geometry geometry(int row) {
    return geometries.get(row);
  }

  public List<Field> fields() {
    return IntStream.range(0, type.getAttributeCount())
        .filter(index -> !(type.getDescriptor(index) instanceof GeometryDescriptor))
        .mapToObj(index -> new Field(unescaped(type.getDescriptor(index).getLocalName()), index))
        .toList();
  }

  /** GML cannot hold every name, and writes a space as _x0020_, as SQL/XML does. */
  private static String unescaped(String name) {
    return !name.contains("_x")
        ? name
        : XML_ESCAPE
            .matcher(name)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  /** By its exact name, else in another letter case, else as a shapefile would shorten it. */
  public Optional<Field> find(String spelling) {
    String name = unescaped(spelling);
    List<Field> fields = fields();
    String shortened = name.substring(0, Math.min(name.length(), SHAPEFILE_NAME_LENGTH));
    return fields.stream()
        .filter(field -> field.name().equals(name))
        .findFirst()
        .or(() -> fields.stream().filter(f -> f.name().equalsIgnoreCase(name)).findFirst())
        .or(() -> fields.stream().filter(f -> f.name().equalsIgnoreCase(shortened)).findFirst());
  }

  /** The attribute that the user named in an option. */
  public Field field(String name, String option) {
    List<String> names = fields().stream().limit(40).map(f -> Words.quoted(f.name())).toList();
    String advice =
        names.isEmpty()
            ? "It has no attributes, so leave out `" + option + "`."
            : "Set `" + option + "` to one of " + String.join(", ", names) + ".";
    return find(name)
        .orElseThrow(
            () ->
                new BadInputException(
                    "`" + input + "` has no attribute " + Words.quoted(name) + ". " + advice));
  }

  /** The first of these attributes that exists and holds any value. */
  public Optional<Field> guess(List<String> names) {
    return names.stream()
        .flatMap(name -> find(name).stream())
        .filter(field -> IntStream.range(0, size()).anyMatch(row -> !text(row, field).isEmpty()))
        .findFirst();
  }

  /**
   * Empty for no value. A number reads the same whatever type its file gave it, unless the file is
   * text and spells it in a way of its own.
   */
  public String text(int row, Field field) {
    Object value = values.get(row)[field.index()];
    return value instanceof SpelledNumber || value instanceof Long
        ? value.toString()
        : plain(value);
  }

  /** As {@link #text}, but a number is always in plain digits, to be parsed or compared. */
  public String plainText(int row, Field field) {
    Object value = values.get(row)[field.index()];
    return plain(value instanceof SpelledNumber spelled ? spelled.value() : value);
  }

  private static String plain(@Nullable Object value) {
    if (value instanceof Number number) {
      return Double.isFinite(number.doubleValue())
          ? new BigDecimal(number.toString()).stripTrailingZeros().toPlainString()
          : "";
    }
    String text = value == null ? "" : value.toString().strip();
    return text.endsWith("0") && WHOLE_WITH_ZEROS.matcher(text).matches()
        ? text.substring(0, text.indexOf('.'))
        : text;
  }

  public String requiredText(int row, Field field, String option) {
    String text = text(row, field);
    if (text.isEmpty()) {
      throw fault(
          row,
          "has no value in %s. Fill it in, or leave out `%s`."
              .formatted(Words.quoted(field.name()), option));
    }
    return text;
  }

  /** A weight, a price or a multiplier: a number of 0 or more. */
  public double amount(int row, Field field, String option) {
    requiredText(row, field, option);
    String text = plainText(row, field);
    String found = "has " + Words.quoted(text) + " in " + Words.quoted(field.name());
    if (THOUSANDS_OR_DECIMALS.matcher(text).matches()) {
      throw fault(row, found + ", which could be thousands or decimals. Write it with no comma.");
    }
    if (!NUMBER.matcher(text).matches()) {
      throw fault(row, found + ", which is not a number. Give it a number of 0 or more.");
    }
    double amount = Double.parseDouble(text.replace(',', '.'));
    if (amount < 0 || amount > LARGEST_NUMBER) {
      String why = amount < 0 ? "negative" : "too large";
      throw fault(row, found + ", which is " + why + ". Give it a number from 0 to 1e15.");
    }
    return amount + 0.0;
  }

  public BadInputException fault(int row, String rest) {
    return new BadInputException("Feature " + ids.get(row) + " of `" + input + "` " + rest);
  }

  /** Such as "features 3, 7". */
  public String features(List<Integer> rows) {
    return Words.features(rows.stream().sorted().distinct().map(ids::get).toList());
  }
}
