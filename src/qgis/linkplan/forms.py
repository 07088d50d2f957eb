"""The table of inputs, which the build writes to forms.json, as Processing parameters."""

from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
)

SOURCE_TYPES = {
    "point": QgsProcessing.SourceType.TypeVectorPoint,
    "line": QgsProcessing.SourceType.TypeVectorLine,
    "polygon": QgsProcessing.SourceType.TypeVectorPolygon,
    "table": QgsProcessing.SourceType.TypeVector,
}
# A dialog starts with these. A script that leaves them out gets the server's defaults.
DIALOG_VALUES = {"kind": "auto", "budget": "10%"}
FILE_FILTERS = {"text/html": "HTML files (*.html)", "application/json": "JSON files (*.json)"}


@dataclass(frozen=True)
class Input:
    name: str
    title: str
    help: str
    geometry: list[str]
    kind: str
    group: str
    advanced: bool
    required: bool
    default: str
    choices: list[str]
    fieldOf: list[str]

    def parameter(self) -> QgsProcessingParameterDefinition:
        parameter = self._of_its_kind()
        unset = f" If not set: as the kind says, or else {self.default}." if self._is_open() else ""
        parameter.setHelp(self.help + unset)
        if self.name in DIALOG_VALUES and not self.advanced:
            parameter.setGuiDefaultValueOverride(DIALOG_VALUES[self.name])
        return advanced(parameter) if self.advanced else parameter

    def _is_open(self) -> bool:
        """Whether the dialog leaves its default out, since what is sent beats the kind."""
        return bool(self.default) and self.kind != "flag" and self.name not in DIALOG_VALUES

    def _of_its_kind(self) -> QgsProcessingParameterDefinition:
        name, title = self.name, self.title
        default = None if self._is_open() else self.default or None
        if name == "objective":
            title += ", if not as the kind says"
        if self.kind == "layer":
            types = [SOURCE_TYPES[geometry] for geometry in self.geometry]
            return QgsProcessingParameterFeatureSource(name, title, types, None, not self.required)
        # A list of attributes can follow one layer only. With more, the name is typed.
        if self.kind == "field" and len(self.fieldOf) == 1:
            return QgsProcessingParameterField(name, title, None, self.fieldOf[0], optional=True)
        if self.kind == "flag" and default:
            return QgsProcessingParameterBoolean(name, title, default == "true")
        if self.kind in ("choice", "flag"):
            choices = self.choices or ["true", "false"]
            # By value and not by position, so that saved models outlive a new choice.
            return QgsProcessingParameterEnum(
                name, title, choices, False, default, not default, usesStaticStrings=True
            )
        if self.kind in ("number", "integer"):
            numbers = QgsProcessingParameterNumber.Type
            number = numbers.Integer if self.kind == "integer" else numbers.Double
            return QgsProcessingParameterNumber(
                name, title, number, float(default) if default else None, not default
            )
        return QgsProcessingParameterString(name, title, default, optional=not default)


@dataclass(frozen=True)
class Output:
    name: str
    title: str
    help: str
    geometry: list[str]
    mimeType: str
    attributes: dict[str, str]

    @property
    def key(self) -> str:
        """The parameter's name. Some layers are called the same as an input."""
        if not self.geometry:
            return self.name.upper()
        return "OUTPUT" if self.name == "links" else f"OUTPUT_{self.name.upper()}"

    @property
    def is_optional(self) -> bool:
        """Only some objectives have these layers."""
        return self.name in ("flows", "benefits")

    def parameter(self) -> QgsProcessingParameterDefinition:
        parameter = (
            QgsProcessingParameterFeatureSink(
                self.key, self.title, SOURCE_TYPES[self.geometry[0]], None, self.is_optional, True
            )
            if self.geometry
            else QgsProcessingParameterFileDestination(
                self.key,
                self.title,
                FILE_FILTERS[self.mimeType],
                optional=True,
                createByDefault=self.name == "report",
            )
        )
        parameter.setHelp(self.help)
        return parameter


@dataclass(frozen=True)
class Process:
    identifier: str
    title: str
    help: str
    inputs: list[Input]
    outputs: list[Output]


def read_processes() -> list[Process]:
    table = json.loads(Path(__file__).with_name("forms.json").read_text(encoding="utf-8"))
    return [
        Process(
            identifier,
            process["title"],
            process["help"],
            [Input(**entry) for entry in process["inputs"]],
            [Output(**entry) for entry in process["outputs"]],
        )
        for identifier, process in table.items()
    ]


def advanced(parameter: QgsProcessingParameterDefinition) -> QgsProcessingParameterDefinition:
    parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return parameter
