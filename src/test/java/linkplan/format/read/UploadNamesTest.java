package linkplan.format.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class UploadNamesTest {
  private static final byte[] LINE =
      "{\"type\":\"LineString\",\"coordinates\":[[8,47],[9,47]]}".getBytes(UTF_8);

  private static String nameOf(byte[] content, String mimeType) {
    return Upload.read("network", content, mimeType, 1 << 20).getSchema().getTypeName();
  }

  @Test
  void anUploadIsCalledAfterItsFile() {
    assertThat(nameOf(LINE, "application/json")).isEqualTo("network");
    assertThat(nameOf(LINE, "application/json; filename=../mains.geojson")).isEqualTo("mains");
    assertThat(nameOf(LINE, "a/b; filename=\"x; layer=y.json\"")).isEqualTo("x; layer=y");
  }

  @Test
  void aQuotedLayerMayHoldAnyCharacter() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (String name : List.of("roads", "roads; \"old\"")) {
        zip.putNextEntry(new ZipEntry(name + ".geojson"));
        zip.write(LINE);
      }
    }
    assertThat(nameOf(bytes.toByteArray(), "application/zip; layer=\"roads; \\\"old\\\"\""))
        .isEqualTo("roads; \"old\"");
    assertThat(nameOf(bytes.toByteArray(), "application/zip;layer=roads; charset=UTF-8"))
        .isEqualTo("roads");
  }
}
