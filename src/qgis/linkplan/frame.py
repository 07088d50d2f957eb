"""The coordinate system that a job's layers travel in."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsPointXY,
    QgsProcessingException,
)

if TYPE_CHECKING:
    Point = tuple[float, float]


class Frame:
    """The network's own system where that has an EPSG code, since GML can name no other.

    Otherwise it is WGS84, and a result's points get back the very coordinates that they left with.
    """

    def __init__(
        self, crs: QgsCoordinateReferenceSystem, context: QgsCoordinateTransformContext
    ) -> None:
        self.crs = crs
        self.reprojects = crs.isValid() and not crs.authid().startswith("EPSG:")
        self._sent = QgsCoordinateReferenceSystem("EPSG:4326") if self.reprojects else crs
        self._context = context
        self._homeward = QgsCoordinateTransform(self._sent, crs, context)
        self._originals: dict[Point, Point] = {}

    @property
    def epsg(self) -> str:
        """Empty when the network has no coordinate system."""
        return str(self._sent.authid()).partition(":")[2]

    def outward(self, crs: QgsCoordinateReferenceSystem) -> QgsCoordinateTransform | None:
        """For a layer in this system. One with none is taken to lie like the network."""
        source = crs if crs.isValid() else self.crs
        if not self._sent.isValid() or source == self._sent:
            return None
        return QgsCoordinateTransform(source, self._sent, self._context)

    def send(self, points: list[Point], transform: QgsCoordinateTransform | None) -> list[Point]:
        if transform is None:
            return points
        moved = [_moved(point, transform) for point in points]
        if self.reprojects and transform.sourceCrs() == self.crs:
            self._originals.update(zip(moved, points))
        return moved

    def receive(self, point: Point) -> Point:
        if not self.reprojects:
            return point
        return self._originals.get(point) or _moved(point, self._homeward)


def _moved(point: Point, transform: QgsCoordinateTransform) -> Point:
    try:
        moved = transform.transform(QgsPointXY(*point))
    except QgsCsException:
        raise QgsProcessingException(
            f"The point {point} cannot lie in {transform.sourceCrs().userFriendlyIdentifier()}."
            " Check the layer's coordinate system."
        ) from None
    return moved.x(), moved.y()
