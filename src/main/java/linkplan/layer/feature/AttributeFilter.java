package linkplan.layer.feature;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import linkplan.network.BadInputException;
import org.geotools.api.filter.And;
import org.geotools.api.filter.BinaryComparisonOperator;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.Not;
import org.geotools.api.filter.Or;
import org.geotools.api.filter.PropertyIsBetween;
import org.geotools.api.filter.PropertyIsEqualTo;
import org.geotools.api.filter.PropertyIsGreaterThanOrEqualTo;
import org.geotools.api.filter.PropertyIsLessThan;
import org.geotools.api.filter.PropertyIsLessThanOrEqualTo;
import org.geotools.api.filter.PropertyIsLike;
import org.geotools.api.filter.PropertyIsNotEqualTo;
import org.geotools.api.filter.PropertyIsNull;
import org.geotools.api.filter.expression.Add;
import org.geotools.api.filter.expression.BinaryExpression;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.filter.expression.Literal;
import org.geotools.api.filter.expression.Multiply;
import org.geotools.api.filter.expression.PropertyName;
import org.geotools.api.filter.expression.Subtract;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the features whose attributes pass a CQL filter. GeoTools parses it but never runs it, so a
 * filter can call nothing. Text that spells a number compares as one, and a blank equals no value.
 */
public final class AttributeFilter {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+[.,]?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");

  private final Layer layer;
  private final String option;
  private final List<Layer.Field> used = new ArrayList<>();

  private AttributeFilter(Layer layer, String option) {
    this.layer = layer;
    this.option = option;
  }

  /** The option is the input that gave the filter, for messages. */
  public static Layer apply(Layer layer, String cql, String option) {
    AttributeFilter filter = new AttributeFilter(layer, option);
    Layer kept = layer.only(filter.test(Cql.parse(cql, option)));
    if (kept.size() == 0 && layer.size() > 0) {
      throw new BadInputException(
          "`%s` matches none of the %s of `%s`.%s"
              .formatted(
                  option, Words.count(layer.size(), "feature"), layer.input(), filter.examples()));
    }
    return kept;
  }

  private String examples() {
    StringBuilder examples = new StringBuilder();
    for (Layer.Field field : used.stream().distinct().limit(3).toList()) {
      List<String> values =
          IntStream.range(0, layer.size())
              .mapToObj(row -> layer.text(row, field))
              .distinct()
              .limit(8)
              .map(Words::quoted)
              .toList();
      examples.append(
          " %s has values such as %s."
              .formatted(Words.quoted(field.name()), String.join(", ", values)));
    }
    return examples.toString();
  }

  private IntPredicate test(Filter filter) {
    if (filter instanceof And all) {
      List<IntPredicate> parts = all.getChildren().stream().map(this::test).toList();
      return row -> parts.stream().allMatch(part -> part.test(row));
    }
    if (filter instanceof Or any) {
      List<IntPredicate> parts = any.getChildren().stream().map(this::test).toList();
      return row -> parts.stream().anyMatch(part -> part.test(row));
    }
    if (filter instanceof Not not) {
      return test(not.getFilter()).negate();
    }
    if (filter instanceof PropertyIsNull blank) {
      IntFunction<Value> value = value(blank.getExpression());
      return row -> value.apply(row).text().isEmpty();
    }
    if (filter instanceof PropertyIsBetween range) {
      return ordered(range.getExpression(), range.getLowerBoundary(), sign -> sign >= 0)
          .and(ordered(range.getExpression(), range.getUpperBoundary(), sign -> sign <= 0));
    }
    if (filter instanceof PropertyIsLike like) {
      IntFunction<Value> value = value(like.getExpression());
      UnaryOperator<String> fold =
          text -> like.isMatchingCase() ? text : text.toLowerCase(Locale.ROOT);
      String pattern = fold.apply(like.getLiteral());
      return row -> Cql.isLike(fold.apply(value.apply(row).text()), pattern);
    }
    if (filter instanceof BinaryComparisonOperator pair) {
      return comparison(pair);
    }
    if (filter.equals(Filter.INCLUDE) || filter.equals(Filter.EXCLUDE)) {
      return row -> filter.equals(Filter.INCLUDE);
    }
    throw unsupported();
  }

  private IntPredicate comparison(BinaryComparisonOperator pair) {
    Expression left = pair.getExpression1();
    Expression right = pair.getExpression2();
    if (pair instanceof PropertyIsEqualTo || pair instanceof PropertyIsNotEqualTo) {
      IntFunction<Value> one = value(left);
      IntFunction<Value> other = value(right);
      return row -> one.apply(row).isSame(other.apply(row)) == (pair instanceof PropertyIsEqualTo);
    }
    boolean less =
        pair instanceof PropertyIsLessThan || pair instanceof PropertyIsLessThanOrEqualTo;
    boolean equal =
        pair instanceof PropertyIsLessThanOrEqualTo
            || pair instanceof PropertyIsGreaterThanOrEqualTo;
    return ordered(left, right, sign -> sign == 0 ? equal : (sign < 0) == less);
  }

  private IntPredicate ordered(Expression left, Expression right, IntPredicate bySign) {
    IntFunction<Value> one = value(left);
    IntFunction<Value> other = value(right);
    return row -> one.apply(row).order(other.apply(row)).map(bySign::test).orElse(false);
  }

  /** What a value was written as, which decides how it compares. */
  private enum Form {
    ATTRIBUTE,
    TEXT,
    NUMBER,
    TRUTH
  }

  /** The number is null when the text spells none. */
  private record Value(Form form, String text, @Nullable BigDecimal number) {
    static Value of(Form form, String text, String digits) {
      return new Value(
          form,
          text,
          digits.length() < 100 && NUMBER.matcher(digits).matches()
              ? new BigDecimal(digits.replace(',', '.'))
              : null);
    }

    /** '007' is not 7, but 007 is. */
    boolean isSame(Value other) {
      if (form == Form.TRUTH || other.form == Form.TRUTH) {
        return truth().equals(other.truth());
      }
      boolean quoted = form == Form.TEXT || other.form == Form.TEXT;
      return (quoted || number == null || other.number == null)
          ? text.equals(other.text)
          : number.compareTo(other.number) == 0;
    }

    private String truth() {
      return text.toLowerCase(Locale.ROOT)
          .replaceFirst("^(1|yes|t|y)$", "true")
          .replaceFirst("^(0|no|f|n)$", "false");
    }

    /** Empty for a blank, and for words against a number. */
    Optional<Integer> order(Value other) {
      if (number != null && other.number != null) {
        return Optional.of(number.compareTo(other.number));
      }
      boolean words =
          form != Form.NUMBER
              && other.form != Form.NUMBER
              && !text.isEmpty()
              && !other.text.isEmpty();
      return words ? Optional.of(text.compareTo(other.text)) : Optional.empty();
    }
  }

  private IntFunction<Value> value(Expression expression) {
    if (expression instanceof PropertyName name) {
      Layer.Field field = field(name.getPropertyName());
      return row -> Value.of(Form.ATTRIBUTE, layer.text(row, field), layer.plainText(row, field));
    }
    if (expression instanceof Literal literal) {
      Object given = literal.getValue();
      if (!(given instanceof String || given instanceof Number || given instanceof Boolean)) {
        throw unsupported();
      }
      Form form =
          given instanceof String ? Form.TEXT : given instanceof Number ? Form.NUMBER : Form.TRUTH;
      Value constant = Value.of(form, given.toString(), given.toString());
      return row -> constant;
    }
    if (expression instanceof BinaryExpression sum) {
      IntFunction<Value> left = value(sum.getExpression1());
      IntFunction<Value> right = value(sum.getExpression2());
      return row -> {
        String result = reckon(sum, left.apply(row).number(), right.apply(row).number());
        return Value.of(Form.NUMBER, result, result);
      };
    }
    throw unsupported();
  }

  /** Empty when there is no result. */
  private static String reckon(
      BinaryExpression sum, @Nullable BigDecimal left, @Nullable BigDecimal right) {
    if (left == null || right == null) {
      return "";
    }
    double a = left.doubleValue();
    double b = right.doubleValue();
    double result =
        sum instanceof Add
            ? a + b
            : sum instanceof Subtract ? a - b : sum instanceof Multiply ? a * b : a / b;
    return Double.isFinite(result) ? String.valueOf(result) : "";
  }

  private Layer.Field field(String alias) {
    String name = Cql.attributeOf(alias);
    Layer.Field field =
        layer
            .find(name)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "`%s` names the attribute %s, which `%s` does not have. Put text in single quotes. The attributes are: %s."
                            .formatted(
                                option,
                                Words.quoted(name),
                                layer.input(),
                                String.join(
                                    ", ",
                                    layer.fields().stream()
                                        .limit(40)
                                        .map(each -> Words.quoted(each.name()))
                                        .toList()))));
    used.add(field);
    return field;
  }

  private BadInputException unsupported() {
    return new BadInputException(
        "`%s` may only compare attributes with numbers and quoted text, by =, <>, <, >, IN, BETWEEN, LIKE, ILIKE and IS NULL."
            .formatted(option));
  }
}
