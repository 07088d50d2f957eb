"""Runs one process on a server: layers and options go out, and layers and files come back."""

from __future__ import annotations

import html
import json
import re
from pathlib import Path
from typing import Any

from qgis.core import (
    NULL,
    QgsCoordinateReferenceSystem,
    QgsFeatureSink,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingParameterAuthConfig,
    QgsProcessingParameterString,
    QgsProcessingUtils,
    QgsWkbTypes,
)

from . import gml, settings, style, wps
from .forms import Input, Output, Process, advanced
from .frame import Frame

# Figures of the summary that a model can use, by process.
NETWORK_FIGURES = {"components": "Connected pieces"}
SCORE_FIGURES = {"before": "Score before", "after": "Score after", "links": "Number of links"}


class Algorithm(QgsProcessingAlgorithm):
    def __init__(self, process: Process) -> None:
        super().__init__()
        self._process = process
        self._layers: list[str] = []
        scores = any(output.name == "links" for output in process.outputs)
        self._figures = {**(SCORE_FIGURES if scores else {}), **NETWORK_FIGURES}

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
        inputs = self._process.inputs
        server = [
            QgsProcessingParameterString("URL", "WPS URL, if not the usual one", optional=True),
            QgsProcessingParameterAuthConfig("LOGIN", "Login", optional=True),
        ]
        for parameter in [
            *(i.parameter() for i in inputs if not i.advanced),
            *map(advanced, server),
            *(i.parameter() for i in inputs if i.advanced),
            *(output.parameter() for output in self._process.outputs),
        ]:
            self.addParameter(parameter)
        for key, title in self._figures.items():
            self.addOutput(QgsProcessingOutputNumber(key.upper(), title))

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
            if output.geometry or output.name == "summary" or parameters.get(output.key)
        ]
        try:
            server = wps.Server(url, login, feedback)
            frame, inputs = self._inputs(parameters, context, feedback)
            feedback.pushInfo(f"Running {self._process.identifier} at {server.address}")
            wanted = {output.name: output.mimeType or gml.MIME_TYPE for output in outputs}
            contents = server.run(self._process.identifier, inputs, wanted)
        except wps.Cancelled:
            return {}
        except wps.ServerError as error:
            raise QgsProcessingException(self._in_own_words(str(error))) from None

        summary = json.loads(contents["summary"])
        self._tell(summary, feedback)
        results = {key.upper(): summary.get(key) for key in self._figures}
        for output in outputs:
            content = contents[output.name]
            if output.geometry:
                results[output.key] = self._save_layer(output, content, frame, parameters, context)
            elif parameters.get(output.key):
                results[output.key] = self.parameterAsFileOutput(parameters, output.key, context)
                _save_file(Path(results[output.key]), content)
        feedback.setProgress(100)
        return results

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, _feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        for destination in self._layers:
            if context.willLoadLayerOnCompletion(destination):
                context.layerToLoadOnCompletionDetails(destination).setPostProcessor(style.Styler())
            # A script gets a temporary layer without its being loaded.
            layer = QgsProcessingUtils.mapLayerFromString(destination, context, False)
            if layer is not None:
                style.apply(layer)
        return {}

    def _inputs(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> tuple[Frame, dict[str, str]]:
        sources = {}
        values = {}
        for entry in self._process.inputs:
            if entry.kind != "layer":
                values[entry.name] = self._text(entry, parameters, context)
            elif entry.required or not _is_blank(parameters.get(entry.name)):
                sources[entry.name] = self.parameterAsSource(parameters, entry.name, context)
                if sources[entry.name] is None:
                    raise QgsProcessingException(self.invalidSourceError(parameters, entry.name))

        frame = Frame(
            _crs(values["crs"]) or sources["network"].sourceCrs(), context.transformContext()
        )
        if frame.reprojects and values["space"] == "planar":
            raise QgsProcessingException(
                "The planar space needs a coordinate system with an EPSG code. Reproject the"
                " network, or choose the ground space."
            )
        uploads = {
            name: gml.Upload(source, frame.crs if name == "network" else source.sourceCrs(), frame)
            for name, source in sources.items()
        }
        inputs = {}
        for entry in self._process.inputs:
            if entry.name in uploads:
                inputs.update(_layer(entry, uploads[entry.name], feedback))
            elif value := values.get(entry.name):
                owner = next((uploads[name] for name in entry.fieldOf if name in uploads), None)
                inputs[entry.name] = wps.literal(owner.names.get(value, value) if owner else value)
        return frame, inputs

    def _text(self, entry: Input, parameters: dict[str, Any], context: QgsProcessingContext) -> str:
        """Empty for what the user left alone, so that the server's default holds."""
        if _is_blank(parameters.get(entry.name)):
            return ""
        if entry.kind == "flag" and entry.default:
            text = str(self.parameterAsBoolean(parameters, entry.name, context)).lower()
        elif entry.kind in ("number", "integer"):
            number = self.parameterAsDouble(parameters, entry.name, context)
            text = str(int(number) if number.is_integer() else number)
        else:
            text = str(self.parameterAsString(parameters, entry.name, context)).strip()
        return "" if text == entry.default else text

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
        self._layers.append(destination)
        return str(destination)

    def _tell(self, summary: dict[str, Any], feedback: QgsProcessingFeedback) -> None:
        for warning in [*summary["warnings"], summary.get("reason")]:
            if warning:
                feedback.pushWarning(self._in_own_words(warning))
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


def _is_blank(value: Any) -> bool:
    return value is None or value == NULL or value == ""


def _crs(text: str) -> QgsCoordinateReferenceSystem | None:
    if not text:
        return None
    crs = QgsCoordinateReferenceSystem(f"EPSG:{text.rpartition(':')[2]}")
    if not crs.isValid():
        raise QgsProcessingException(f'"{text}" is not an EPSG code. Give one such as EPSG:2154.')
    return crs


def _layer(entry: Input, upload: gml.Upload, feedback: QgsProcessingFeedback) -> dict[str, str]:
    features = upload.gml(entry.name, feedback)
    if upload.skipped:
        feedback.pushWarning(f'"{entry.title}": features without a geometry: {upload.skipped}.')
    if features:
        return {entry.name: wps.complex_data(features, gml.MIME_TYPE)}
    # GeoServer cannot read an empty layer. Having no areas is the same as leaving them out.
    if "polygon" not in entry.geometry:
        raise QgsProcessingException(
            f'"{entry.title}" has no features. Check its selection and filter.'
        )
    feedback.pushWarning(f'"{entry.title}" has no features, so it has no effect.')
    return {}


def _save_file(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise QgsProcessingException(f"Could not write {path}: {error.strerror}.") from None
