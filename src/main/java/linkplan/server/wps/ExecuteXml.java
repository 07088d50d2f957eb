package linkplan.server.wps;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import linkplan.server.message.Element;
import linkplan.server.message.OwsException;
import linkplan.server.wps.Execute.Option;

/** Reads an Execute request from its XML. */
final class ExecuteXml {
  private ExecuteXml() {}

  static Execute read(Element root) {
    Set<Option> options = EnumSet.noneOf(Option.class);
    List<Element> outputs = root.all("ResponseForm", "RawDataOutput");
    if (!outputs.isEmpty()) {
      options.add(Option.RAW);
    }
    Optional<Element> document = root.find("ResponseForm", "ResponseDocument");
    if (document.isPresent()) {
      if (!outputs.isEmpty()) {
        throw OwsException.invalid(
            "ResponseForm", "Ask for a RawDataOutput or a ResponseDocument, not for both.");
      }
      outputs = document.get().all("Output");
      if (Execute.isTrue(document.get().attribute("storeExecuteResponse"))) {
        options.add(Option.STORE);
      }
      if (Execute.isTrue(document.get().attribute("lineage"))) {
        options.add(Option.LINEAGE);
      }
    }
    return new Execute(
        identifier(root),
        root.all("DataInputs", "Input").stream()
            .map(input -> new Execute.GivenInput(identifier(input), value(input)))
            .toList(),
        outputs.stream().map(ExecuteXml::output).toList(),
        options);
  }

  private static String identifier(Element element) {
    String identifier = element.textAt("Identifier");
    if (identifier.isEmpty()) {
      throw OwsException.missing(element.name() + "/Identifier");
    }
    return identifier;
  }

  private static Execute.WantedOutput output(Element output) {
    return new Execute.WantedOutput(
        identifier(output),
        output.attribute("mimeType"),
        output.attribute("encoding"),
        Execute.isTrue(output.attribute("asReference")));
  }

  private static Execute.Value value(Element input) {
    String name = identifier(input);
    Optional<Element> reference = input.find("Reference");
    if (reference.isPresent()) {
      return References.read(name, reference.get().attribute("href"), reference.get().find("Body"));
    }
    String fault = "The input %s needs LiteralData, ComplexData or a Reference.";
    Element data =
        input
            .find("Data", "ComplexData")
            .or(() -> input.find("Data", "LiteralData"))
            .orElseThrow(
                () -> OwsException.invalid(name, fault.formatted(OwsException.quote(name))));
    return new Execute.Data(
        data.text().strip(), data.attribute("mimeType"), data.attribute("encoding"));
  }
}
