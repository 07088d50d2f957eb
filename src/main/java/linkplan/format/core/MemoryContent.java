package linkplan.format.core;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file that was uploaded, piped in or unzipped. */
public final class MemoryContent implements Content {
  public interface Sidecars {
    Sidecars NONE = extension -> Optional.empty();

    Optional<byte[]> find(String extension) throws IOException;
  }

  private final String name;
  private final byte[] bytes;
  private final Sidecars sidecars;

  public MemoryContent(String name, byte[] bytes, Sidecars sidecars) {
    this.name = name;
    this.bytes = bytes;
    this.sidecars = sidecars;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public byte[] bytes() {
    return bytes;
  }

  @Override
  public byte[] start() {
    return Arrays.copyOf(bytes, Math.min(bytes.length, FileFormat.SIGNATURE_BYTES));
  }

  @Override
  public Optional<byte[]> sidecar(String extension) throws IOException {
    return sidecars.find(extension);
  }

  @Override
  public @Nullable Path path() {
    return null;
  }
}
