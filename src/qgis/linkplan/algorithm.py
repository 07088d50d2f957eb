"""Runs one process on a server: layers and options go out, and layers and files come back."""

from __future__ import annotations

import html
import json
import re
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsFeatureSink,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterAuthConfig,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterString,
    QgsProcessingUtils,
    QgsWkbTypes,
)

from . import decisions, gml, settings, style, wps
from .forms import Output, Process, advanced
from .frame import Frame
from .request import Request

# Figures of the summary that a model can use, by process.
NETWORK_FIGURES = {"components": "Connected pieces"}
SCORE_FIGURES = {"before": "Score before", "after": "Score after", "links": "Number of links"}
VERDICTS = {"headline": "The result in a sentence", "trust": "Trust: ok or check"}


class Algorithm(QgsProcessingAlgorithm):
    def __init__(self, process: Process) -> None:
        super().__init__()
        self._process = process
        #: The custom properties for each layer that was written.
        self._layers: dict[str, dict[str, str]] = {}
        scores = any(output.name == "links" for output in process.outputs)
        self._figures = {**(SCORE_FIGURES if scores else {}), **NETWORK_FIGURES}
        self._verdicts = VERDICTS if scores else {}

    def createInstance(self) -> Algorithm:
        return Algorithm(self._process)

    def name(self) -> str:
        return self._process.identifier.partition(":")[2].lower()

    def displayName(self) -> str:
        return self._process.title

    def icon(self) -> Any:
        return self.provider().icon()

    def shortHelpString(self) -> str:
        basics = (
            f"<b>{i.title}.</b> {html.escape(i.help)}"
            for i in self._process.inputs
            if not i.advanced
        )
        where = (
            "The work is done by GeoServer, or by <i>linkplan serve</i>. Set its URL once in"
            " Options, Processing, Providers, linkplan, or for one run under Advanced Parameters."
        )
        return "\n".join([html.escape(self._process.help), *basics, where])

    def initAlgorithm(self, _configuration: Any = None) -> None:
        inputs = self._input_parameters()
        hidden = QgsProcessingParameterDefinition.Flag.FlagAdvanced
        server = [
            QgsProcessingParameterString("URL", "WPS URL, if not the usual one", optional=True),
            QgsProcessingParameterAuthConfig("LOGIN", "Login", optional=True),
        ]
        for parameter in [
            *(i for i in inputs if not i.flags() & hidden),
            *map(advanced, server),
            *(i for i in inputs if i.flags() & hidden),
            *(output.parameter() for output in self._process.outputs),
        ]:
            self.addParameter(parameter)
        for key, title in self._figures.items():
            self.addOutput(QgsProcessingOutputNumber(key.upper(), title))
        for key, title in self._verdicts.items():
            self.addOutput(QgsProcessingOutputString(key.upper(), title))

    def _input_parameters(self) -> list[QgsProcessingParameterDefinition]:
        return [entry.parameter() for entry in self._process.inputs]

    def _request(self, parameters: dict[str, Any], context: QgsProcessingContext) -> Request:
        return Request(self, self._process, parameters, context)

    def processAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> dict[str, Any]:
        url, login = settings.server(
            self.parameterAsString(parameters, "URL", context).strip(),
            self.parameterAsString(parameters, "LOGIN", context),
        )
        outputs = [
            output
            for output in self._process.outputs
            if (output.geometry and not output.is_optional)
            or output.name == "summary"
            or parameters.get(output.key)
        ]
        try:
            server = wps.Server(url, login, feedback)
            request = self._request(parameters, context)
            inputs = request.inputs(url, feedback)
            feedback.pushInfo(f"Running {self._process.identifier} at {server.address}")
            wanted = {output.name: output.mimeType or gml.MIME_TYPE for output in outputs}
            contents = server.run(self._process.identifier, inputs, wanted)
        except wps.Cancelled:
            return {}
        except wps.ServerError as error:
            raise QgsProcessingException(self._in_own_words(str(error))) from None

        summary = json.loads(contents["summary"])
        self._tell(summary, feedback)
        results = {key.upper(): summary.get(key) for key in [*self._figures, *self._verdicts]}
        for output in outputs:
            content = contents[output.name]
            if output.is_optional and b"featureMember" not in content:
                feedback.pushInfo(f"There are no {output.name} for this objective.")
            elif output.geometry:
                saved = self._save_layer(output, content, request.frame, parameters, context)
                results[output.key] = saved
                is_plan = output.name == "links" and self._process.identifier == "linkplan:Plan"
                self._layers[saved] = (
                    {decisions.PROPERTY: decisions.recipe(request, context)} if is_plan else {}
                )
            elif parameters.get(output.key):
                results[output.key] = self.parameterAsFileOutput(parameters, output.key, context)
                _save_file(Path(results[output.key]), content)
        feedback.setProgress(100)
        return results

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, _feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        for destination, properties in self._layers.items():
            if context.willLoadLayerOnCompletion(destination):
                details = context.layerToLoadOnCompletionDetails(destination)
                details.setPostProcessor(style.Styler(properties))
            # A script gets a temporary layer without its being loaded.
            layer = QgsProcessingUtils.mapLayerFromString(destination, context, False)
            if layer is not None:
                style.apply(layer, properties)
        return {}

    def _save_layer(
        self,
        output: Output,
        content: bytes,
        frame: Frame,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
    ) -> str:
        shape = (
            QgsWkbTypes.Type.MultiLineString
            if "line" in output.geometry
            else QgsWkbTypes.Type.Point
        )
        sink, destination = self.parameterAsSink(
            parameters, output.key, context, gml.fields(output.attributes), shape, frame.crs
        )
        if sink is None:
            raise QgsProcessingException(self.invalidSinkError(parameters, output.key))
        for feature in gml.features(content, output.attributes, frame):
            if not sink.addFeature(feature, QgsFeatureSink.Flag.FastInsert):
                raise QgsProcessingException(self.writeFeatureError(sink, parameters, output.key))
        return str(destination)

    def _tell(self, summary: dict[str, Any], feedback: QgsProcessingFeedback) -> None:
        if summary.get("trust") == "check":
            feedback.pushWarning("Check this result before you use it. The next warning says why.")
        if summary.get("headline") and summary.get("trust") != "check":
            feedback.pushInfo(summary["headline"])
        for warning in [*summary["warnings"], summary.get("reason")]:
            if warning:
                feedback.pushWarning(self._in_own_words(warning))
        if summary.get("headline") and summary.get("trust") == "check":
            feedback.pushInfo(summary["headline"])
        if summary.get("kind"):
            feedback.pushInfo("Kind of network: {kind}, because {kindReason}.".format(**summary))
        if summary.get("nodes") is not None:
            feedback.pushInfo(
                "Nodes: {nodes}, edges: {edges}, pieces: {components}.".format(**summary)
            )
        if summary.get("before") is not None:
            feedback.pushInfo(
                "New links: {links}. Score for {objective}: {before:.4g} before,"
                " {after:.4g} after.".format(**summary)
            )

    def _in_own_words(self, message: str) -> str:
        """The server names inputs in backticks. This gives their titles in the dialog."""
        titles = {entry.name: entry.title for entry in self._process.inputs}
        return re.sub(r"`(\w+)`", lambda name: f'"{titles.get(name[1], name[1])}"', message)


def _save_file(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise QgsProcessingException(f"Could not write {path}: {error.strerror}.") from None
