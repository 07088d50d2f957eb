"""How results look when they are loaded: links by rank, and Inspect's layers by what they say."""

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
PROBLEM_COLOURS = ("#c62828", "#e08a00", "#6a3fb5", "#00838f", "#5d4037")
MOST_LABELS = 50


class Styler(QgsProcessingLayerPostProcessorInterface):
    """Styles a result as QGIS loads it."""

    # QGIS owns a styler, but Python's half of it lives only as long as Python refers to it.
    _waiting: ClassVar[list[Styler]] = []

    def __init__(self) -> None:
        super().__init__()
        Styler._waiting[:] = [*(s for s in Styler._waiting if not sip.isdeleted(s)), self]

    def postProcessLayer(
        self,
        layer: QgsVectorLayer,
        _context: QgsProcessingContext,
        _feedback: QgsProcessingFeedback,
    ) -> None:
        apply(layer)


def apply(layer: QgsVectorLayer) -> None:
    names = layer.fields().names()
    if "rank" in names:
        _by_rank(layer)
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
