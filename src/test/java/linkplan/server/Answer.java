package linkplan.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpResponse;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

/** A response, read without any of the server's code. */
record Answer(HttpResponse<byte[]> response) {
  int status() {
    return response.statusCode();
  }

  byte[] bytes() {
    return response.body();
  }

  String text() {
    return new String(bytes(), UTF_8);
  }

  String header(String name) {
    return response.headers().firstValue(name).orElse("");
  }

  JsonNode json() throws IOException {
    return new ObjectMapper().readTree(bytes());
  }

  /** The text at an XPath in which elements have no prefixes. */
  String at(String path) {
    try {
      Document xml =
          DocumentBuilderFactory.newDefaultNSInstance()
              .newDocumentBuilder()
              .parse(new ByteArrayInputStream(bytes()));
      NodeList elements = xml.getElementsByTagName("*");
      for (int i = 0; i < elements.getLength(); i++) {
        xml.renameNode(elements.item(i), null, elements.item(i).getLocalName());
      }
      return XPathFactory.newDefaultInstance().newXPath().evaluate(path, xml);
    } catch (Exception e) {
      throw new AssertionError("Not XML: " + text(), e);
    }
  }

  String state() {
    return at("name(//Status/*)");
  }

  String statusLocation() {
    return at("/ExecuteResponse/@statusLocation");
  }

  String reference(String output) {
    return at("//ProcessOutputs/Output[Identifier='" + output + "']/Reference/@href");
  }

  String inline(String output) {
    return at("//ProcessOutputs/Output[Identifier='" + output + "']/Data/ComplexData");
  }

  String error() {
    return at("//ExceptionText");
  }

  String code() {
    return at("//Exception/@exceptionCode");
  }
}
