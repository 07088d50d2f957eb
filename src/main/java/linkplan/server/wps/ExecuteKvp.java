package linkplan.server.wps;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import linkplan.server.message.Kvp;
import linkplan.server.message.OwsException;
import linkplan.server.wps.Execute.Option;

/** Reads an Execute request from a query string: {@code DataInputs=a=1;b=@xlink:href=...}. */
final class ExecuteKvp {
  private static final Pattern NEXT_ITEM =
      Pattern.compile(";(?!subtype=|charset=|layer=|filename=)(?=\\w+(?:[=;@]|$)|$)");
  private static final Pattern NEXT_ATTRIBUTE =
      Pattern.compile(
          "(?i)@(?=(?:mimeType|encoding|schema|uom|dataType|method|asReference|(?:xlink:)?href)=)");

  private record Item(String name, String value, Map<String, String> attributes) {
    String attribute(String key) {
      return attributes.getOrDefault(key, "");
    }

    /** An unescaped + in a query string arrives as a space. */
    String mimeType() {
      return attribute("mimeType").replaceAll("(geo|gml) (json|xml)", "$1+$2");
    }
  }

  private ExecuteKvp() {}

  static Execute read(Kvp query) {
    Set<Option> options = EnumSet.noneOf(Option.class);
    List<Item> outputs = items(query.encoded("RawDataOutput"));
    if (Execute.isTrue(query.get("storeExecuteResponse"))) {
      options.add(Option.STORE);
    }
    if (Execute.isTrue(query.get("lineage"))) {
      options.add(Option.LINEAGE);
    }
    if (outputs.isEmpty()) {
      outputs = items(query.encoded("ResponseDocument"));
    } else if (outputs.size() > 1 || query.has("ResponseDocument") || !options.isEmpty()) {
      throw OwsException.invalid(
          "RawDataOutput",
          "RawDataOutput returns one output at once. For more, or to store them, use"
              + " ResponseDocument alone.");
    } else {
      options.add(Option.RAW);
    }
    return new Execute(
        query.required("identifier"),
        items(query.encoded("DataInputs")).stream().map(ExecuteKvp::input).toList(),
        outputs.stream().map(ExecuteKvp::output).toList(),
        options);
  }

  private static Execute.GivenInput input(Item item) {
    String href = item.attributes.getOrDefault("xlink:href", item.attribute("href"));
    String encoding = item.attribute("encoding");
    String text = encoding.equalsIgnoreCase("base64") ? item.value.replace(' ', '+') : item.value;
    return new Execute.GivenInput(
        item.name,
        href.isEmpty()
            ? new Execute.Data(text.strip(), item.mimeType(), encoding)
            : References.read(item.name, href, Optional.empty()));
  }

  private static Execute.WantedOutput output(Item item) {
    return new Execute.WantedOutput(
        item.name,
        item.mimeType(),
        item.attribute("encoding"),
        Execute.isTrue(item.attribute("asReference")));
  }

  /** The standard leaves the separators bare; many clients escape them along with the values. */
  private static List<Item> items(String encoded) {
    Stream<String> items =
        encoded.contains(";")
            ? NEXT_ITEM.splitAsStream(encoded).map(Kvp::decode)
            : NEXT_ITEM.splitAsStream(Kvp.decode(encoded));
    return items.filter(item -> !item.isBlank()).map(ExecuteKvp::item).toList();
  }

  private static Item item(String text) {
    String[] parts = NEXT_ATTRIBUTE.split(text, -1);
    Map<String, String> attributes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Arrays.stream(parts, 1, parts.length)
        .map(part -> part.split("=", 2))
        .forEach(pair -> attributes.put(pair[0], pair[1].strip()));
    String[] pair = parts[0].split("=", 2);
    return new Item(pair[0].strip(), pair.length == 2 ? pair[1] : "", attributes);
  }
}
