package linkplan.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;

/** Stand-ins for the parts of GeoServer that the processes reach by reflection. */
final class StandIns {
  /** By name under org.geoserver. The WFS's limit is 7 features, and that of "test" is 3. */
  private static final Map<String, String> SOURCES =
      Map.of(
          "wps.process.RawData",
          """
          public interface RawData {
            String getMimeType();
            String getFileExtension();
            java.io.InputStream getInputStream();
          }""",
          "wps.process.ByteArrayRawData",
          """
          public record ByteArrayRawData(byte[] data, String getMimeType, String getFileExtension)
              implements RawData {
            public java.io.InputStream getInputStream() {
              return new java.io.ByteArrayInputStream(data);
            }
          }""",
          "wfs.WFSInfo",
          "public record WFSInfo(int getMaxFeatures) {}",
          "catalog.FeatureTypeInfo",
          "public record FeatureTypeInfo(int getMaxFeatures) {}",
          "config.GeoServer",
          """
          public class GeoServer {
            public Object getService(Class<?> type) { return new org.geoserver.wfs.WFSInfo(7); }
          }""",
          "catalog.Catalog",
          """
          public class Catalog {
            public FeatureTypeInfo getFeatureTypeByName(org.geotools.api.feature.type.Name name) {
              return name.getLocalPart().equals("test") ? new FeatureTypeInfo(3) : null;
            }
          }""",
          "platform.GeoServerExtensions",
          """
          public class GeoServerExtensions {
            public static Object bean(String name) {
              return name.equals("catalog")
                  ? new org.geoserver.catalog.Catalog() : new org.geoserver.config.GeoServer();
            }
          }""",
          "ows.Dispatcher",
          """
          public class Dispatcher {
            public static final ThreadLocal<Request> REQUEST = new ThreadLocal<>();
            public record Request(String getService, Operation getOperation) {}
            public record Operation(Object... getParameters) {}
            public record Execute(Code getIdentifier, Form getResponseForm, Inputs getDataInputs) {}
            public record Form(Output getRawDataOutput, Document getResponseDocument) {}
            public record Document(java.util.List<Output> getOutput) {}
            public record Output(Code getIdentifier) {}
            public record Inputs(java.util.List<Input> getInput) {}
            public record Input(Code getIdentifier, Reference getReference) {}
            public record Reference(String getHref) {}
            public record Code(String getValue) {}

            public static void askRaw(String process, String output) {
              ask(process, new Form(new Output(new Code(output)), null), null);
            }

            public static void askDocument(String process, String outputs) {
              var all = java.util.Arrays.stream(outputs.split(",")).map(Code::new).map(Output::new);
              ask(process, new Form(null, new Document(all.toList())), null);
            }

            public static void referTo(String process, String href) {
              Input network = new Input(new Code("network"), new Reference(href));
              ask(process, null, new Inputs(java.util.List.of(network)));
            }

            public static void askOther(String service, String request) {
              REQUEST.set(new Request(service, new Operation(request)));
            }

            private static void ask(String process, Form form, Inputs inputs) {
              REQUEST.set(new Request("WPS", new Operation(new Execute(new Code(process), form, inputs))));
            }
          }""");

  private StandIns() {}

  static void compileInto(Path folder) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", folder.toString()));
    for (Map.Entry<String, String> source : SOURCES.entrySet()) {
      String name = source.getKey();
      int dot = name.lastIndexOf('.');
      Path file = folder.resolve(name.substring(dot + 1) + ".java");
      Files.writeString(
          file,
          "package org.geoserver.%s;\n%s".formatted(name.substring(0, dot), source.getValue()));
      arguments.add(file.toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
  }
}
