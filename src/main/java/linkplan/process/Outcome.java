package linkplan.process;

import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** A job's outputs in order. The report takes time, so it is only made if it is read. */
final class Outcome extends AbstractMap<String, Object> {
  private final Map<String, Supplier<Object>> outputs = new LinkedHashMap<>();
  private Supplier<String> report = () -> "";

  Outcome with(Output output, Object value) {
    outputs.put(output.key(), () -> value);
    return this;
  }

  /** An output that takes time, and is made when it is first read. */
  Outcome withLater(Output output, Supplier<Object> value) {
    Map<Output, Object> made = new ConcurrentHashMap<>();
    outputs.put(output.key(), () -> made.computeIfAbsent(output, any -> value.get()));
    return this;
  }

  Outcome withSummary(String json) {
    return with(Output.SUMMARY, GeoServer.document(Output.SUMMARY, json));
  }

  Outcome withReport(Supplier<String> html) {
    Map<Output, String> made = new ConcurrentHashMap<>();
    Supplier<String> once = () -> made.computeIfAbsent(Output.REPORT, output -> html.get());
    outputs.put(Output.REPORT.key(), () -> GeoServer.lateDocument(Output.REPORT, once));
    report = once;
    return this;
  }

  Outcome withReportMade() {
    return with(Output.REPORT, GeoServer.document(Output.REPORT, report.get()));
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

  private record LateEntry(String getKey, Supplier<Object> value) implements Entry<String, Object> {
    @Override
    public Object getValue() {
      return value.get();
    }

    @Override
    public Object setValue(Object other) {
      throw new UnsupportedOperationException();
    }
  }
}
