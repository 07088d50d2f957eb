package linkplan.server.wps;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import linkplan.format.xml.XmlWriter;
import linkplan.server.message.Namespaces;
import linkplan.server.message.OwsException;
import linkplan.server.message.Reply;

/** Writes a job's state, and its outputs once it has them. */
final class ExecuteResponse {
  private final WpsJob job;
  private final String url;
  private final XmlWriter xml = Namespaces.root("wps:ExecuteResponse").attribute("xml:lang", "en");

  /** The URL is the endpoint's, as the client knows it. */
  ExecuteResponse(WpsJob job, String url) {
    this.job = job;
    this.url = url;
    xml.attribute("serviceInstance", url + "?");
  }

  /** Says where to ask again. */
  ExecuteResponse stored() {
    xml.attribute("statusLocation", link("GetExecutionStatus"));
    return this;
  }

  /** The first answer to a stored job, which clients expect to be this however quick it was. */
  Reply accepted() {
    startStatus(Instant.now()).leaf("wps:ProcessAccepted", "Process accepted.").end();
    return Reply.xml(xml.markup(job.lineage).document());
  }

  Reply current() {
    WpsJob.Ending outcome = job.outcome();
    if (outcome == null && !job.running()) {
      return accepted();
    }
    startStatus(outcome == null ? Instant.now() : outcome.time());
    OwsException failure = outcome == null ? null : outcome.failure();
    if (outcome == null) {
      int percent = Math.max(0, Math.min(99, (int) job.getProgress()));
      xml.start("wps:ProcessStarted", "percentCompleted", String.valueOf(percent)).text(job.task());
    } else if (failure != null) {
      failure.writeTo(xml.start("wps:ProcessFailed"));
    } else {
      xml.start("wps:ProcessSucceeded").text("Process succeeded.");
    }
    xml.end().end().markup(job.lineage);
    if (outcome != null && failure == null) {
      xml.start("wps:ProcessOutputs");
      outcome.results().forEach(this::output);
    }
    return Reply.xml(xml.document());
  }

  private XmlWriter startStatus(Instant time) {
    Descriptions.brief(xml.start("wps:Process"), job.offer).end();
    return xml.start("wps:Status", "creationTime", time.truncatedTo(ChronoUnit.MILLIS).toString());
  }

  private void output(Result result) {
    String name = result.asked().name();
    OutputFormat format = result.format();
    xml.start("wps:Output").leaf("ows:Identifier", name);
    xml.leaf("ows:Title", job.offer.output(name).title.toString());
    if (result.asked().asReference()) {
      String type = URLEncoder.encode(format.mimeType(), UTF_8);
      String href =
          link("GetExecutionResult") + "&outputId=" + result.fileName() + "&mimetype=" + type;
      xml.start("wps:Reference", "href", href, "mimeType", format.mimeType()).end().end();
      return;
    }
    xml.start("wps:Data").start("wps:ComplexData", "mimeType", format.mimeType());
    if (format.kind() == OutputFormat.Kind.BINARY
        || result.asked().encoding().equalsIgnoreCase("base64")) {
      xml.attribute("encoding", "base64")
          .text(Base64.getEncoder().encodeToString(result.content()));
    } else if (format.kind() == OutputFormat.Kind.XML) {
      xml.markup(new String(result.content(), UTF_8));
    } else {
      xml.text(new String(result.content(), UTF_8));
    }
    xml.end().end().end();
  }

  private String link(String request) {
    return url + "?service=WPS&version=1.0.0&request=" + request + "&executionId=" + job.id;
  }

  /** The request's inputs and outputs, as a response repeats them. */
  static String lineage(Execute request, ProcessOffering offer) {
    XmlWriter xml = new XmlWriter();
    if (!request.inputs().isEmpty()) {
      xml.start("wps:DataInputs");
      request.inputs().forEach(input -> repeat(xml, input, offer));
      xml.end();
    }
    List<Execute.WantedOutput> outputs = request.outputs();
    if (!outputs.isEmpty()) {
      xml.start("wps:OutputDefinitions");
      for (Execute.WantedOutput output : outputs) {
        xml.start("wps:Output", "asReference", String.valueOf(output.asReference()));
        describe(xml, output.mimeType(), output.encoding());
        xml.leaf("ows:Identifier", output.name()).end();
      }
    }
    return xml.fragment();
  }

  private static void repeat(XmlWriter xml, Execute.GivenInput input, ProcessOffering offer) {
    xml.start("wps:Input").leaf("ows:Identifier", input.name());
    if (input.value() instanceof Execute.Data data) {
      xml.start("wps:Data");
      if (ProcessOffering.isLayer(offer.input(input.name()))) {
        describe(xml.start("wps:ComplexData"), data.mimeType(), data.encoding());
      } else {
        xml.start("wps:LiteralData");
      }
      xml.text(data.text()).end();
    } else if (input.value() instanceof Execute.Named named) {
      String query = "?service=WFS&version=1.0.0&request=GetFeature&typeName=";
      String href = References.WFS + query + URLEncoder.encode(named.typeName(), UTF_8);
      xml.start("wps:Reference", "xlink:href", href);
    } else {
      xml.start("wps:Reference", "xlink:href", References.WPS, "method", "POST");
    }
    xml.end().end();
  }

  private static void describe(XmlWriter xml, String mimeType, String encoding) {
    Optional.of(mimeType).filter(s -> !s.isEmpty()).ifPresent(s -> xml.attribute("mimeType", s));
    Optional.of(encoding).filter(s -> !s.isEmpty()).ifPresent(s -> xml.attribute("encoding", s));
  }
}
