package linkplan.format.core;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the user, or the host, says about how a file is to be read.
 *
 * @param layer the one to read, where there may be several
 */
public record ReadOptions(
    @Nullable String layer, @Nullable Charset encoding, long maxUnzippedBytes, Wanted wanted) {
  public ReadOptions withLayer(@Nullable String name) {
    return new ReadOptions(name, encoding, maxUnzippedBytes, wanted);
  }

  public ReadOptions withMaxUnzippedBytes(long most) {
    return new ReadOptions(layer, encoding, most, wanted);
  }
}
