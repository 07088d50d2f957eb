"""What a layer of links was planned from, kept on the layer so that it can be planned again."""

from __future__ import annotations

import json
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingUtils,
    QgsVectorLayer,
)

from .request import Request

PROPERTY = "linkplan/plan"
VERSION = 1
DECISIONS = ("locked", "vetoed")


def recipe(request: Request, context: QgsProcessingContext) -> str:
    """The values, each layer by its id, and the decisions in full. It holds no server or login."""
    layers = {}
    decided: dict[str, list[dict[str, Any]]] = {name: [] for name in DECISIONS}
    for name, source in request.sources.items():
        if name in DECISIONS:
            crs = request.frame.crs
            decided[name] = [_link(link) for link in _features(source, crs, context)]
        elif layer := request.layer(name):
            layers[name] = {
                "title": layer.name(),
                "id": layer.id(),
                "file": layer.source() if layer.providerType() == "ogr" else "",
                "ids": sorted(source.allFeatureIds()) if request.is_part(name) else None,
            }
    crs = request.frame.crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED)
    return json.dumps(
        {"version": VERSION, "values": request.values, "layers": layers, "crs": crs, **decided}
    )


def revised(plan: QgsVectorLayer, decision: str, context: QgsProcessingContext) -> dict[str, Any]:
    """Plan's parameters, with the plan's selected links locked or vetoed as well."""
    kept = json.loads(plan.customProperty(PROPERTY, "null"))
    if not kept:
        raise QgsProcessingException(
            f'"{plan.name()}" does not know how it was planned. Choose a layer that "Plan new'
            ' links" loaded, or give this one there as locked or vetoed links.'
        )
    if kept["version"] > VERSION:
        raise QgsProcessingException(f'"{plan.name()}" needs a newer linkplan plugin.')
    chosen = [_link(feature) for feature in plan.selectedFeatures()]
    if not chosen:
        raise QgsProcessingException(f'No link of "{plan.name()}" is selected. Select some first.')
    crs = QgsCoordinateReferenceSystem.fromWkt(kept["crs"])
    parameters: dict[str, Any] = dict(kept["values"])
    for name, layer in kept["layers"].items():
        parameters[name] = _found(layer, context)
    for name in DECISIONS:
        # A link that is decided again keeps only its new decision.
        others = [old for old in kept[name] if not any(_same(old, new) for new in chosen)]
        links = others + chosen if name == decision else others
        if links:
            parameters[name] = _as_layer(name, links, crs)
    return parameters


def _features(
    source: QgsProcessingFeatureSource,
    crs: QgsCoordinateReferenceSystem,
    context: QgsProcessingContext,
) -> list[QgsFeature]:
    request = QgsFeatureRequest().setDestinationCrs(crs, context.transformContext())
    unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
    return [feature for feature in source.getFeatures(request, unchecked) if feature.hasGeometry()]


def _link(feature: QgsFeature) -> dict[str, Any]:
    """In a result, "cost" is no price."""
    values = dict(zip(map(str.lower, feature.fields().names()), feature.attributes()))
    price = values.get("price") or (None if "cum_cost" in values else values.get("cost"))
    return {
        "wkt": feature.geometry().asWkt(),
        "action": str(values.get("action") or ""),
        "price": str(price or ""),
    }


def _same(one: dict[str, Any], other: dict[str, Any]) -> bool:
    """A drawn link comes back with its ends moved onto nodes, so it may differ by a little."""
    a, b = QgsGeometry.fromWkt(one["wkt"]), QgsGeometry.fromWkt(other["wkt"])
    return bool(a.hausdorffDistance(b) <= 0.1 * min(a.length(), b.length()))


def _as_layer(
    name: str, links: list[dict[str, Any]], crs: QgsCoordinateReferenceSystem
) -> QgsVectorLayer:
    keys = ["action", "price"] if any(link["price"] for link in links) else ["action"]
    fields = "&".join(f"field={key}:string" for key in keys)
    layer = QgsVectorLayer(f"MultiLineString?{fields}", name, "memory")
    layer.setCrs(crs)
    for link in links:
        feature = QgsFeature(layer.fields())
        geometry = QgsGeometry.fromWkt(link["wkt"])
        geometry.convertToStraightSegment()
        geometry.convertToMultiType()
        feature.setGeometry(geometry)
        feature.setAttributes([link[key] for key in keys])
        layer.dataProvider().addFeature(feature)
    return layer


def _found(kept: dict[str, Any], context: QgsProcessingContext) -> QgsVectorLayer:
    layer = context.getMapLayer(kept["id"])
    if layer is None and kept["file"]:
        layer = QgsProcessingUtils.mapLayerFromString(kept["file"], context)
    if layer is None:
        raise QgsProcessingException(
            f'The plan was made from "{kept["title"]}", which is no longer in the project.'
            ' Run "Plan new links" again.'
        )
    if kept["ids"] is None:
        return layer
    part = layer.materialize(QgsFeatureRequest().setFilterFids(kept["ids"]))
    part.setName(layer.name())
    return part
