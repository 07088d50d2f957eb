package linkplan.server.wps;

import linkplan.server.message.Reply;

/** One output of a finished job, in the form that the client asked for. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Result(Execute.WantedOutput asked, OutputFormat format, byte[] content) {
  String fileName() {
    return asked.name() + "." + format.extension();
  }

  Reply reply() {
    String type = format.mimeType();
    return Reply.of(type.equals("text/html") ? type + "; charset=UTF-8" : type, content)
        .with("Content-Disposition", "inline; filename=\"" + fileName() + "\"");
  }
}
