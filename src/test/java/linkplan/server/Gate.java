package linkplan.server;

import java.awt.RenderingHints;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.InternationalString;
import org.geotools.feature.NameImpl;
import org.geotools.process.Process;
import org.geotools.process.ProcessException;
import org.geotools.process.ProcessFactory;
import org.geotools.util.SimpleInternationalString;

/** Offers test:Echo, which returns its text once the gate is open, so no test depends on time. */
final class Gate implements ProcessFactory {
  final AtomicInteger started = new AtomicInteger();
  final AtomicInteger stopped = new AtomicInteger();
  volatile boolean open;

  static String echo(String text, String form) {
    return Requests.execute("test:Echo", Requests.literal("text", text), form);
  }

  @Override
  public Process create(Name name) {
    return (inputs, listener) -> {
      started.incrementAndGet();
      listener.setTask(new SimpleInternationalString("Waiting <here>"));
      listener.progress(48);
      while (!open) {
        if (listener.isCanceled()) {
          stopped.incrementAndGet();
          throw new ProcessException("Cancelled", new CancellationException());
        }
        LockSupport.parkNanos(2_000_000);
      }
      return Map.of("text", inputs.get("text"));
    };
  }

  @Override
  public Set<Name> getNames() {
    return Set.of(new NameImpl("test", "Echo"));
  }

  @Override
  public Map<String, Parameter<?>> getParameterInfo(Name name) {
    return Map.of("text", new Parameter<>("text", String.class, "Text", "Any text"));
  }

  @Override
  public Map<String, Parameter<?>> getResultInfo(Name name, Map<String, Object> inputs) {
    return getParameterInfo(name);
  }

  @Override
  public InternationalString getTitle() {
    return new SimpleInternationalString("Echo");
  }

  @Override
  public InternationalString getTitle(Name name) {
    return getTitle();
  }

  @Override
  public InternationalString getDescription(Name name) {
    return getTitle();
  }

  @Override
  public boolean supportsProgress(Name name) {
    return true;
  }

  @Override
  public String getVersion(Name name) {
    return "1.0.0";
  }

  @Override
  public boolean isAvailable() {
    return true;
  }

  @Override
  public Map<RenderingHints.Key, ?> getImplementationHints() {
    return Map.of();
  }
}
