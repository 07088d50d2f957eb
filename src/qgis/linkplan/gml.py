"""Layers as GML 2, the one form in which GeoServer keeps the CRS, every digit and every script.

Its GeoJSON is relabelled and rounded, and its shapefiles are Latin-1 with short names. GML has no
types, so numbers travel with all their digits, and results get their types from the table. A name
that XML cannot hold is escaped as SQL/XML does it, such as _x0020_ for a space.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from xml.sax.saxutils import escape, unescape

from qgis.core import (
    NULL,
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureRequest,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsWkbTypes,
)
from qgis.PyQt import QtCore

from .frame import Frame
from .wps import Cancelled

MIME_TYPE = "text/xml; subtype=wfs-collection/1.0"
GML = "http://www.opengis.net/gml"
SHAPES = ("Point", "LineString", "Polygon")
# GeoServer takes elements of these names for GML's own, in any namespace.
RESERVED = {"geom", "location", "position", "coverage", "coord", "coordinates"}
# GML's own elements begin with a capital, so no name that is sent does.
ESCAPED_IN_A_NAME = re.compile("^[^a-z]|_(?=x)|[^A-Za-z0-9_]")
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
PARSERS: dict[str, Any] = {"Integer": int, "Double": float, "String": str}


class Upload:
    """One layer, or its selection, on its way to the server."""

    def __init__(
        self, source: QgsProcessingFeatureSource, crs: QgsCoordinateReferenceSystem, frame: Frame
    ) -> None:
        self._source = source
        self._frame = frame
        self._transform = frame.outward(crs)
        self.skipped = 0
        self._is_table = source.wkbType() == QgsWkbTypes.Type.NoGeometry

    def gml(self, title: str, feedback: QgsProcessingFeedback) -> str:
        """Empty when there is no feature to send."""
        layer_name = _xml_name(title)
        members: list[tuple[int, list[tuple[str, str]], str]] = []
        # The server repairs what it can, and says so.
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        rows = self._source.getFeatures(QgsFeatureRequest(), unchecked)
        names = self._source.fields().names()
        # GDAL takes headings for data if one is a number, as the zones of a matrix often are.
        if self._is_table and all(re.fullmatch(r"(?i)field_?\d+", name) for name in names):
            first = next(rows, QgsFeature()).attributes()
            names = [unescape(_text(value)) or name for value, name in zip(first, names)]
        names = [_xml_name(name) for name in names]
        for feature in rows:
            if feedback.isCanceled():
                raise Cancelled
            parts = list(self._parts(feature.geometry()))
            if not parts and not self._is_table:
                self.skipped += 1
                continue
            values = zip(names, map(_text, feature.attributes()))
            # GeoServer takes the attributes from the first feature, and misreads an empty element.
            properties = "".join(
                f"<f:{name}>{text}</f:{name}>" if text else f'<f:{name} xsi:nil="true"/>'
                for name, text in values
                if text or not members
            )
            members.append((feature.id(), parts, properties))
        if not members:
            return ""
        # The first feature also fixes the geometry type, so all get the same.
        shapes = {shape for _, parts, _ in members for shape, _ in parts}
        shape = shapes.pop() if len(shapes) == 1 else "Geometry"
        features = "".join(
            f'<gml:featureMember><f:{layer_name} fid="{layer_name}.{fid}">'
            f"{self._collection(shape, parts) if parts else ''}{properties}"
            f"</f:{layer_name}></gml:featureMember>"
            for fid, parts, properties in members
        )
        return (
            f'<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs" xmlns:gml="{GML}"'
            ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:f="urn:linkplan:qgis">'
            f"{features}</wfs:FeatureCollection>"
        )

    def _collection(self, shape: str, parts: list[tuple[str, str]]) -> str:
        member = f"gml:{shape[0].lower()}{shape[1:]}Member"
        epsg = self._frame.epsg
        srs = f' srsName="http://www.opengis.net/gml/srs/epsg.xml#{epsg}"' if epsg else ""
        inside = "".join(f"<{member}><gml:{s}>{xml}</gml:{s}></{member}>" for s, xml in parts)
        return f"<f:geom><gml:Multi{shape}{srs}>{inside}</gml:Multi{shape}></f:geom>"

    def _parts(self, geometry: QgsGeometry) -> Iterator[tuple[str, str]]:
        """Each point, line or polygon, with curves made straight, and without Z and M."""
        if geometry.isEmpty():
            return
        geometry.convertToStraightSegment()
        for part in geometry.constParts():
            if part.isEmpty():
                continue
            shape = SHAPES[part.dimension()]
            if shape == "Polygon":
                holes = (part.interiorRing(i) for i in range(part.numInteriorRings()))
                rings = [("outer", part.exteriorRing()), *(("inner", hole) for hole in holes)]
                yield (
                    shape,
                    "".join(
                        f"<gml:{side}BoundaryIs><gml:LinearRing>{self._coordinates(ring)}"
                        f"</gml:LinearRing></gml:{side}BoundaryIs>"
                        for side, ring in rings
                    ),
                )
            elif shape == "Point" or part.nCoordinates() > 1:
                yield shape, self._coordinates(part)

    def _coordinates(self, part: Any) -> str:
        points = self._frame.send([(v.x(), v.y()) for v in part.vertices()], self._transform)
        return f"<gml:coordinates>{' '.join(f'{x!r},{y!r}' for x, y in points)}</gml:coordinates>"


def _xml_name(name: str) -> str:
    def escaped(found: re.Match[str]) -> str:
        units = found[0].encode("utf-16-be", "surrogatepass").hex().upper()
        return "".join(f"_x{units[i : i + 4]}_" for i in range(0, len(units), 4))

    return re.sub("^.", escaped, name) if name in RESERVED else ESCAPED_IN_A_NAME.sub(escaped, name)


def _text(value: Any) -> str:
    if value is None or value == NULL or isinstance(value, (QtCore.QByteArray, bytes)):
        return ""
    if isinstance(value, (QtCore.QDate, QtCore.QDateTime, QtCore.QTime)):
        return str(value.toString(QtCore.Qt.DateFormat.ISODate))
    if isinstance(value, bool):
        return str(value).lower()
    # An id must read the same in a column of reals as in one of integers.
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return escape(NOT_IN_XML.sub("\ufffd", str(value))).strip()


def fields(attributes: dict[str, str]) -> QgsFields:
    if Qgis.QGIS_VERSION_INT >= 33800:
        meta = QtCore.QMetaType.Type
        types = {"Integer": meta.Int, "Double": meta.Double, "String": meta.QString}
    else:
        variant = QtCore.QVariant
        types = {"Integer": variant.Int, "Double": variant.Double, "String": variant.String}
    result = QgsFields()
    for name, kind in attributes.items():
        result.append(QgsField(name, types[kind]))
    return result


def features(gml: bytes, attributes: dict[str, str], frame: Frame) -> Iterator[QgsFeature]:
    """A result's points, or its lines as multi-lines."""
    schema = fields(attributes)
    for member in ElementTree.fromstring(gml).iterfind(f"{{{GML}}}featureMember/*"):
        texts = {child.tag.rpartition("}")[2]: child.text for child in member}
        feature = QgsFeature(schema)
        for name, kind in attributes.items():
            if texts.get(name):
                feature[name] = PARSERS[kind](texts[name])
        lines = [_points(line, frame) for line in member.iter(f"{{{GML}}}LineString")]
        point = member.find(f".//{{{GML}}}Point")
        if lines:
            feature.setGeometry(QgsGeometry.fromMultiPolylineXY(lines))
        elif point is not None:
            feature.setGeometry(QgsGeometry.fromPointXY(_points(point, frame)[0]))
        yield feature


def _points(shape: Element, frame: Frame) -> list[QgsPointXY]:
    """GeoServer writes a line as coordinates, and a point as a coord."""
    pairs = [pair.split(",") for pair in shape.findtext(f"{{{GML}}}coordinates", "").split()]
    pairs += [[axis.text or "" for axis in coord] for coord in shape.iter(f"{{{GML}}}coord")]
    return [QgsPointXY(*frame.receive((float(x), float(y)))) for x, y, *_ in pairs]
