"""How results look when they are loaded: links by rank, and the other layers by what they say."""

from __future__ import annotations

import math
from typing import ClassVar

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsGraduatedSymbolRenderer,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProperty,
    QgsRendererCategory,
    QgsRendererRange,
    QgsSingleSymbolRenderer,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt import sip

RANK_COLOURS = ("#8e0c54", "#a52643", "#bb4032", "#d25a21", "#e87410")
PROBLEM_COLOURS = (
    "#c62828",
    "#e08a00",
    "#6a3fb5",
    "#00838f",
    "#5d4037",
    "#2e7d32",
    "#1565c0",
    "#ad1457",
    "#757575",
)
MOST_LABELS = 50
# A change in trips below this share of the greatest is drawn as none.
NOTICEABLE = 0.01
# By the fall in a place's minutes, or in the breaks that cut it off.
BENEFIT_CLASSES = (
    (-1, -0.01, "#d9822b", "Worse off"),
    (-0.01, 0.01, "#c5ccd3", "Much the same"),
    (0.01, 0.05, "#b5e2c4", "1 to 5% better off"),
    (0.05, 0.1, "#5fbf8f", "5 to 10% better off"),
    (0.1, 0.2, "#25916a", "10 to 20% better off"),
    (0.2, 1, "#084d3a", "Over 20% better off"),
)


class Styler(QgsProcessingLayerPostProcessorInterface):
    """Styles a result as QGIS loads it."""

    # QGIS owns a styler, but Python's half of it lives only as long as Python refers to it.
    _waiting: ClassVar[list[Styler]] = []

    def __init__(self, properties: dict[str, str]) -> None:
        super().__init__()
        self._properties = properties
        Styler._waiting[:] = [*(s for s in Styler._waiting if not sip.isdeleted(s)), self]

    def postProcessLayer(
        self,
        layer: QgsVectorLayer,
        _context: QgsProcessingContext,
        _feedback: QgsProcessingFeedback,
    ) -> None:
        apply(layer, self._properties)


def apply(layer: QgsVectorLayer, properties: dict[str, str]) -> None:
    for key, value in properties.items():
        layer.setCustomProperty(key, value)
    names = layer.fields().names()
    if "rank" in names:
        _by_rank(layer)
    elif "trips_1" in names:
        _by_shift(layer)
    elif "after" in names:
        _by_benefit(layer)
    elif "kind" in names:
        _by_kind(layer)
    elif "edge" in names:
        layer.setRenderer(QgsSingleSymbolRenderer(_line("#62778a", 0.4)))
    else:
        layer.setRenderer(QgsSingleSymbolRenderer(_marker("#22313f", 1.4)))
    layer.triggerRepaint()


def _by_rank(layer: QgsVectorLayer) -> None:
    last = max(1, layer.featureCount())
    classes = min(last, len(RANK_COLOURS))
    ranges = []
    for i in range(classes):
        low, high = math.floor(i * last / classes) + 1, math.floor((i + 1) * last / classes)
        label = f"Rank {low}" if low == high else f"Ranks {low} to {high}"
        ranges.append(QgsRendererRange(low, high, _line(RANK_COLOURS[i], 1.3 - 0.15 * i), label))
    layer.setRenderer(QgsGraduatedSymbolRenderer("rank", ranges))

    halo = QgsTextBufferSettings()
    halo.setEnabled(True)
    text = QgsTextFormat()
    text.setBuffer(halo)
    labels = QgsPalLayerSettings()
    labels.fieldName = f'if("rank" <= {MOST_LABELS}, "rank", NULL)'
    labels.isExpression = True
    labels.placement = QgsPalLayerSettings.Placement.Horizontal
    labels.setFormat(text)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)


def _by_shift(layer: QgsVectorLayer) -> None:
    """The width is the change in trips, and the colour its sign."""
    most = max((abs(f["trips_1"] - f["trips_0"]) for f in layer.getFeatures()), default=0) or 1
    shift = f'("trips_1" - "trips_0") / {most!r}'
    width = QgsProperty.fromExpression(f"0.2 + 2.3 * sqrt(abs({shift}))")
    classes = [
        (-1, -NOTICEABLE, "#d9822b", "Fewer trips"),
        (-NOTICEABLE, NOTICEABLE, "#b9c3cc", "Much the same"),
        (NOTICEABLE, 1, "#1d6fb0", "More trips"),
    ]
    ranges = []
    for low, high, colour, label in classes:
        symbol = _line(colour, 0.3 if low == -high else 1.2)
        symbol.setDataDefinedWidth(width)
        ranges.append(QgsRendererRange(low, high, symbol, label))
    layer.setRenderer(QgsGraduatedSymbolRenderer(shift, ranges))


def _by_benefit(layer: QgsVectorLayer) -> None:
    """The area is a place's weight, and the colour how much better off it is."""
    heaviest = layer.maximumValue(layer.fields().indexOf("weight")) or 1
    size = QgsProperty.fromExpression(f'1.2 + 4 * sqrt("weight" / {heaviest!r})')
    ranges = []
    for low, high, colour, label in BENEFIT_CLASSES:
        symbol = _marker(colour, 3)
        symbol.setDataDefinedSize(size)
        ranges.append(QgsRendererRange(low, high, symbol, label))
    fall = 'if("before" > 0, max(-1, 1 - "after" / "before"), 0)'
    layer.setRenderer(QgsGraduatedSymbolRenderer(fall, ranges))


def _by_kind(layer: QgsVectorLayer) -> None:
    kinds = sorted(layer.uniqueValues(layer.fields().indexOf("kind")))
    categories = [
        QgsRendererCategory(kind, _marker(PROBLEM_COLOURS[i % len(PROBLEM_COLOURS)], 3), kind)
        for i, kind in enumerate(kinds)
    ]
    layer.setRenderer(QgsCategorizedSymbolRenderer("kind", categories))


def _line(colour: str, millimetres: float) -> QgsLineSymbol:
    properties = {"color": colour, "width": str(millimetres), "capstyle": "round"}
    return QgsLineSymbol.createSimple(properties)


def _marker(colour: str, millimetres: float) -> QgsMarkerSymbol:
    properties = {"color": colour, "size": str(millimetres), "outline_color": "white"}
    return QgsMarkerSymbol.createSimple(properties)
