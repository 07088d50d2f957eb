package linkplan.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;

/** Stand-ins for the two GeoServer types that the processes look for. */
final class StandIns {
  static final String PACKAGE = "org.geoserver.wps.process";

  private StandIns() {}

  static void compileInto(Path folder) throws IOException {
    Path rawData =
        source(
            folder,
            "RawData",
            """
            public interface RawData {
              String getMimeType();
              String getFileExtension();
              java.io.InputStream getInputStream();
            }""");
    Path bytes =
        source(
            folder,
            "ByteArrayRawData",
            """
            public record ByteArrayRawData(byte[] data, String getMimeType, String getFileExtension)
                implements RawData {
              public java.io.InputStream getInputStream() {
                return new java.io.ByteArrayInputStream(data);
              }
            }""");
    String[] arguments = {
      "-proc:none", "-d", folder.toString(), rawData.toString(), bytes.toString()
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
  }

  private static Path source(Path folder, String name, String body) throws IOException {
    return Files.writeString(folder.resolve(name + ".java"), "package " + PACKAGE + ";\n" + body);
  }
}
