package linkplan.server.wps;

import linkplan.server.message.Reply;

/** One output of a finished job, in the form that the client asked for. */
final class Result {
  private final Execute.WantedOutput asked;
  private final OutputFormat format;
  private final byte[] content;

  Result(Execute.WantedOutput asked, OutputFormat format, byte[] content) {
    this.asked = asked;
    this.format = format;
    this.content = content;
  }

  Execute.WantedOutput asked() {
    return asked;
  }

  OutputFormat format() {
    return format;
  }

  byte[] content() {
    return content;
  }

  String fileName() {
    return asked.name() + "." + format.extension();
  }

  Reply reply() {
    String type = format.mimeType();
    return Reply.of(type.equals("text/html") ? type + "; charset=UTF-8" : type, content)
        .with("Content-Disposition", "inline; filename=\"" + fileName() + "\"");
  }
}
