package linkplan.server.message;

import linkplan.format.xml.XmlWriter;

/** A refusal, which reaches the client as an OWS exception report. */
public final class OwsException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_QUOTE = 80;

  public final int status;
  private final String code;
  private final String locator;

  /** The locator names the parameter at fault, or is empty. */
  public OwsException(int status, String code, String locator, String text) {
    super(text, null, false, false);
    this.status = status;
    this.code = code;
    this.locator = locator;
  }

  public static OwsException of(int status, String text) {
    return new OwsException(status, "NoApplicableCode", "", text);
  }

  public static OwsException invalid(String parameter, String text) {
    return new OwsException(400, "InvalidParameterValue", parameter, text);
  }

  public static OwsException missing(String parameter) {
    return new OwsException(
        400, "MissingParameterValue", parameter, "The request needs \"" + parameter + "\".");
  }

  public static OwsException tooLarge(String text) {
    return new OwsException(413, "FileSizeExceeded", "", text);
  }

  public static OwsException busy(String why) {
    return new OwsException(
        503, "ServerBusy", "", "The server is busy: " + why + ". Try again in a moment.");
  }

  /** A fault of the server's own, which is logged in full. */
  public static OwsException unexpected(Throwable fault) {
    if (fault instanceof OutOfMemoryError) {
      return of(500, "The server ran out of memory. Send a smaller layer, or give Java more heap.");
    }
    System.getLogger("linkplan").log(System.Logger.Level.ERROR, "A request failed", fault);
    return of(500, "linkplan failed unexpectedly (" + fault + "). The server's log says more.");
  }

  /** A client's own words, cut short enough to stand in a message. */
  public static String quote(String words) {
    return "\""
        + (words.length() > LONGEST_QUOTE ? words.substring(0, LONGEST_QUOTE) + "..." : words)
        + "\"";
  }

  public XmlWriter writeTo(XmlWriter xml) {
    xml.start("ows:ExceptionReport", "xmlns:ows", Namespaces.OWS, "version", "1.1.0");
    xml.start("ows:Exception", "exceptionCode", code);
    if (!locator.isEmpty()) {
      xml.attribute("locator", locator);
    }
    return xml.leaf("ows:ExceptionText", String.valueOf(getMessage())).end().end();
  }

  public Reply reply() {
    Reply reply = Reply.xml(writeTo(new XmlWriter()).document()).withStatus(status);
    return status == 503 ? reply.with("Retry-After", "5") : reply;
  }
}
