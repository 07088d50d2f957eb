package linkplan.process;

import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A job's outputs in order. The report takes time, so it is only made if it is read. */
final class Outcome extends AbstractMap<String, Object> {
  private final Map<String, Supplier<Object>> outputs = new LinkedHashMap<>();

  Outcome with(Output output, Object value) {
    outputs.put(output.key(), () -> value);
    return this;
  }

  Outcome withSummary(String json) {
    return with(Output.SUMMARY, GeoServer.document(Output.SUMMARY, json));
  }

  Outcome withReport(Supplier<String> html) {
    Supplier<String> once = new Once(html);
    outputs.put(Output.REPORT.key(), () -> GeoServer.lateDocument(Output.REPORT, once));
    return this;
  }

  /** Drops the other outputs, if there is one of this name. */
  void keepOnly(String key) {
    if (outputs.containsKey(key)) {
      outputs.keySet().retainAll(Set.of(key));
    }
  }

  @Override
  public Set<Entry<String, Object>> entrySet() {
    Set<Entry<String, Object>> entries = new LinkedHashSet<>();
    outputs.forEach((key, value) -> entries.add(new LateEntry(key, value)));
    return entries;
  }

  private record LateEntry(String key, Supplier<Object> value) implements Entry<String, Object> {
    @Override
    public String getKey() {
      return key;
    }

    @Override
    public Object getValue() {
      return value.get();
    }

    @Override
    public Object setValue(Object other) {
      throw new UnsupportedOperationException();
    }
  }

  private static final class Once implements Supplier<String> {
    private final Supplier<String> source;
    private @Nullable String text;

    Once(Supplier<String> source) {
      this.source = source;
    }

    @Override
    public synchronized String get() {
      if (text == null) {
        text = source.get();
      }
      return text;
    }
  }
}
