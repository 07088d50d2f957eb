"""A WPS 1.0.0 client for GeoServer and the embedded endpoint, on QGIS's own network settings."""

from __future__ import annotations

import contextlib
import re
import time
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from xml.sax.saxutils import escape, quoteattr, unescape

from qgis.core import QgsProcessingException, QgsProcessingFeedback

from . import transport

WPS = "http://www.opengis.net/wps/1.0.0"
OWS = "http://www.opengis.net/ows/1.1"
NAMESPACES = {"wps": WPS, "ows": OWS}
OWN_PARAMETER = re.compile(r"(?i)(service|request|version|acceptVersions)=")
POLL_SECONDS = 0.3
FAILED_POLLS_BORNE = 3
STATES = {"ProcessAccepted", "ProcessStarted", "ProcessPaused", "ProcessSucceeded"}


class Cancelled(Exception):
    """The user cancelled the algorithm."""


class ServerError(QgsProcessingException):
    """What the server refused, or why it could not be asked."""


class NoAnswer(ServerError):
    """A fault of the connection, which may pass."""


def literal(value: str) -> str:
    return f"<wps:Data><wps:LiteralData>{escape(value)}</wps:LiteralData></wps:Data>"


def complex_data(xml: str, mime_type: str) -> str:
    """As text, since GeoServer takes elements for GML 3 and so loses GML 2's polygons."""
    return (
        f"<wps:Data><wps:ComplexData mimeType={quoteattr(mime_type)}><![CDATA[{xml}]]>"
        "</wps:ComplexData></wps:Data>"
    )


def reference(link: str) -> str:
    return (
        '<wps:Reference xmlns:xlink="http://www.w3.org/1999/xlink" mimeType="text/xml"'
        f' method="GET" xlink:href={quoteattr(link)}/>'
    )


class Server:
    """Calls only the server that it was given, so a login and a layer go nowhere else.

    Of a link in a response it takes the query alone. That also suits a GeoServer behind a proxy
    whose public address it has not been told.
    """

    def __init__(self, url: str, login: str, feedback: QgsProcessingFeedback) -> None:
        if not re.match(r"(?i)https?://", url):
            raise ServerError(f'The WPS URL must begin with http:// or https://, but is "{url}".')
        self.address, _, query = url.partition("?")
        self.parameters = [p for p in query.split("&") if p and not OWN_PARAMETER.match(p)]
        self.login = login
        self.feedback = feedback

    def run(
        self, process: str, inputs: dict[str, str], outputs: dict[str, str]
    ) -> dict[str, bytes]:
        """Runs a job in the background, and returns the outputs named, in their MIME types."""
        response = self._parse(self._send("", _execute(process, inputs, outputs)))
        status = response.get("statusLocation", "")
        if not status:
            raise self._not_wps()
        try:
            response = self._wait(status)
        except (Cancelled, NoAnswer):
            with contextlib.suppress(ServerError):
                self._send(status.replace("GetExecutionStatus", "Dismiss"))
            raise
        return {name: self._output(response, name) for name in outputs}

    def _wait(self, status: str) -> Element:
        task, failures = "", 0
        while not self.feedback.isCanceled():
            try:
                response, failures = self._status(status), 0
            except NoAnswer:
                failures += 1
                if failures > FAILED_POLLS_BORNE:
                    raise
            else:
                if response.find("wps:Status/wps:ProcessSucceeded", NAMESPACES) is not None:
                    return response
                started = response.find("wps:Status/wps:ProcessStarted", NAMESPACES)
                if started is not None:
                    self.feedback.setProgress(float(started.get("percentCompleted", "0")))
                    if started.text and started.text != task:
                        task = started.text
                        self.feedback.setProgressText(task)
            time.sleep(POLL_SECONDS)
        raise Cancelled

    def _status(self, link: str) -> Element:
        response = self._parse(self._send(link))
        states = {e.tag.rpartition("}")[2] for e in response.iterfind("wps:Status/*", NAMESPACES)}
        if not states & STATES:
            # It may be a document that is still being written, so it is asked for again.
            raise NoAnswer(
                f"{self.address} gave a status that says neither that the job is running nor how"
                " it ended. Run it again, and see the server's log if this repeats."
            )
        return response

    def _output(self, response: Element, name: str) -> bytes:
        for output in response.iterfind("wps:ProcessOutputs/wps:Output", NAMESPACES):
            if output.findtext("ows:Identifier", "", NAMESPACES) == name:
                reference = output.find("wps:Reference", NAMESPACES)
                if reference is not None:
                    return self._send(reference.get("href", ""))
                return output.findtext("wps:Data/wps:LiteralData", "", NAMESPACES).encode()
        raise ServerError(f'The server gave no "{name}". Run "linkplan check" on its URL.')

    def _send(self, link: str, body: bytes | None = None) -> bytes:
        query = "&".join(filter(None, [*self.parameters, link.partition("?")[2]]))
        try:
            reply = transport.send(
                f"{self.address}?{query}" if query else self.address, self.login, body
            )
        except transport.Refused as refusal:
            raise ServerError(str(refusal)) from None
        content = reply.content
        # GeoServer reports failures with status 200, even in place of an output.
        if re.match(rb"(?s)<.*<(\w+:)?ExceptionReport\b", content[:4096]):
            self._parse(content)
        if not reply.error:
            return content
        advice = (
            "Choose a login under Advanced Parameters."
            if reply.status in (401, 403)
            else 'Start "linkplan serve", or give a URL ending in /wps under Advanced Parameters.'
        )
        raise NoAnswer(f"Could not use {self.address}: {reply.error}. {advice}")

    def _parse(self, content: bytes) -> Element:
        try:
            root = ElementTree.fromstring(content)
        except ElementTree.ParseError:
            raise self._not_wps() from None
        texts = [e.text or "" for e in root.iter() if e.tag.endswith("}ExceptionText")]
        if not texts:
            return root
        # GeoServer escapes its messages twice, and puts a line of its own before them.
        message = unescape(" ".join(texts), {"&quot;": '"', "&apos;": "'"})
        message = message.replace("Process failed during execution\n", "").strip()
        if message.startswith("Unknown process"):
            message += " (Is the linkplan plugin installed there, and open to this login?)"
        # GeoServer marks a job as failed a moment before it stores the reason.
        if "response cannot be located on disk" in message:
            raise NoAnswer(message)
        raise ServerError(message)

    def _not_wps(self) -> ServerError:
        return ServerError(f"{self.address} did not answer in WPS. It should end in /wps or /ows.")


def _execute(process: str, inputs: dict[str, str], outputs: dict[str, str]) -> bytes:
    """Outputs go by reference in a document: GeoServer's raw output is always the first one."""
    given = "".join(
        f"<wps:Input><ows:Identifier>{name}</ows:Identifier>{data}</wps:Input>"
        for name, data in inputs.items()
    )
    wanted = "".join(
        f'<wps:Output asReference="true" mimeType={quoteattr(mime_type)}>'
        f"<ows:Identifier>{name}</ows:Identifier></wps:Output>"
        for name, mime_type in outputs.items()
    )
    return (
        '<?xml version="1.0" encoding="UTF-8"?>'
        f'<wps:Execute service="WPS" version="1.0.0" xmlns:wps="{WPS}" xmlns:ows="{OWS}">'
        f"<ows:Identifier>{process}</ows:Identifier><wps:DataInputs>{given}</wps:DataInputs>"
        '<wps:ResponseForm><wps:ResponseDocument storeExecuteResponse="true" status="true">'
        f"{wanted}</wps:ResponseDocument></wps:ResponseForm></wps:Execute>"
    ).encode()
