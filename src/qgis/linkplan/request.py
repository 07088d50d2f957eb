"""Turns an algorithm's parameters into the inputs of a WPS request."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    NULL,
    QgsCoordinateReferenceSystem,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsVectorLayer,
)

from . import gml, published, wps
from .forms import Input, Process
from .frame import Frame

# With nothing in them, these say the same as when they are left out.
MAY_BE_EMPTY = {"barriers", "costAreas", "locked", "vetoed"}


class Request:
    """Holds only what the user gave, so that the kind of network can set the rest."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        process: Process,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
    ) -> None:
        self._algorithm = algorithm
        self._process = process
        self._parameters = parameters
        self._context = context
        self.values = self._values()
        self.sources = {}
        for entry in process.inputs:
            if entry.kind == "layer" and (entry.required or not self._is_blank(entry)):
                self.sources[entry.name] = algorithm.parameterAsSource(
                    parameters, entry.name, context
                )
                if self.sources[entry.name] is None:
                    message = algorithm.invalidSourceError(parameters, entry.name)
                    raise QgsProcessingException(message)
        crs = _crs(self.values.get("crs", "")) or self.sources["network"].sourceCrs()
        self.frame = Frame(crs, context.transformContext())
        if self.frame.reprojects and self.values.get("space") == "planar":
            raise QgsProcessingException(
                "The planar space needs a coordinate system with an EPSG code. Reproject the"
                " network, or choose the ground space."
            )

    def layer(self, name: str) -> QgsVectorLayer | None:
        """The whole layer that an input's features come from."""
        value = self._parameters[name]
        if isinstance(value, QgsProcessingFeatureSourceDefinition):
            value = value.source
        return self._algorithm.parameterAsVectorLayer({name: value}, name, self._context)

    def is_part(self, name: str) -> bool:
        """Whether the dialog narrows the layer, to its selection or to some of its features."""
        value = self._parameters[name]
        return isinstance(value, QgsProcessingFeatureSourceDefinition) and bool(
            value.selectedFeaturesOnly
            or value.featureLimit >= 0
            or getattr(value, "filterExpression", "")
        )

    def inputs(self, wps_url: str, feedback: QgsProcessingFeedback) -> dict[str, str]:
        """The XML of each input."""
        inputs = {name: wps.literal(text) for name, text in self.values.items()}
        for entry in self._process.inputs:
            if entry.name in self.sources and (xml := self._layer(entry, wps_url, feedback)):
                inputs[entry.name] = xml
        return inputs

    def _layer(self, entry: Input, wps_url: str, feedback: QgsProcessingFeedback) -> str:
        source = self.sources[entry.name]
        crs = self.frame.crs if entry.name == "network" else source.sourceCrs()
        layer = self.layer(entry.name)
        as_published = not self.is_part(entry.name) and crs == source.sourceCrs()
        if as_published and (link := published.link(layer, wps_url)):
            feedback.pushInfo(f'"{entry.title}" is published on that server, and is not uploaded.')
            return wps.reference(link)
        upload = gml.Upload(source, crs, self.frame)
        features = upload.gml(layer.name() if layer and layer.name() else entry.name, feedback)
        if upload.skipped:
            feedback.pushWarning(f'"{entry.title}": features without a geometry: {upload.skipped}.')
        if features:
            return wps.complex_data(features, gml.MIME_TYPE)
        # GeoServer cannot read an empty layer.
        if entry.name not in MAY_BE_EMPTY:
            raise QgsProcessingException(
                f'"{entry.title}" has no features. Check its selection and filter.'
            )
        feedback.pushWarning(f'"{entry.title}" has no features, so it has no effect.')
        return ""

    def _values(self) -> dict[str, str]:
        literals = [entry for entry in self._process.inputs if entry.kind != "layer"]
        values = {entry.name: self._text(entry) for entry in literals}
        # A saved model spells out every default. Only a kind, or a layer that chooses the
        # objective, makes that differ from leaving it out.
        if not values["kind"]:
            for entry in literals:
                if values[entry.name] == entry.default and entry.name != "objective":
                    values[entry.name] = ""
        return {name: text for name, text in values.items() if text}

    def _is_blank(self, entry: Input) -> bool:
        value = self._parameters.get(entry.name)
        return value is None or value == NULL or value == ""

    def _text(self, entry: Input) -> str:
        if self._is_blank(entry):
            return ""
        arguments = (self._parameters, entry.name, self._context)
        if entry.kind == "flag" and entry.default:
            # A tick box cannot be left blank.
            text = str(self._algorithm.parameterAsBoolean(*arguments)).lower()
            return "" if text == entry.default else text
        if entry.kind in ("number", "integer"):
            number = self._algorithm.parameterAsDouble(*arguments)
            return str(int(number) if number.is_integer() else number)
        return str(self._algorithm.parameterAsString(*arguments)).strip()


def _crs(text: str) -> QgsCoordinateReferenceSystem | None:
    if not text:
        return None
    crs = QgsCoordinateReferenceSystem(f"EPSG:{text.rpartition(':')[2]}")
    if not crs.isValid():
        raise QgsProcessingException(f'"{text}" is not an EPSG code. Give one such as EPSG:2154.')
    return crs
