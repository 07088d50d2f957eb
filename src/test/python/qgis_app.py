"""Headless QGIS, with the plugin installed from its built zip as the plugin manager would."""

import os
import sys
import unittest
import zipfile
from pathlib import Path
from unittest.mock import Mock

from qgis import utils
from qgis.core import (
    QgsApplication,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingFeedback,
    QgsVectorLayer,
)
from qgis.gui import QgsMapCanvas

from support import PROJECT, SCRATCH, TOWNS

os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ["QGIS_AUTH_DB_DIR_PATH"] = str(SCRATCH)
APPLICATION = QgsApplication([], True, str(SCRATCH / "profile"))


def start():
    APPLICATION.initQgis()
    plugins = SCRATCH / "plugins"
    with zipfile.ZipFile(PROJECT / "target" / "linkplan-qgis.zip") as archive:
        archive.extractall(plugins)
    sys.path[:0] = [str(plugins), str(Path(QgsApplication.pkgDataPath(), "python", "plugins"))]
    # Processing's dialogs expect the main window, of which only the map matters here.
    utils.iface = Mock(
        **{"mapCanvas.return_value": QgsMapCanvas(), "mainWindow.return_value": None},
        **{"browserModel.return_value": None, "activeLayer.return_value": None},
    )
    from processing.core.Processing import Processing

    Processing.initialize()
    utils.plugin_paths = [str(plugins)]
    utils.updateAvailablePlugins()
    assert utils.loadPlugin("linkplan") and utils.startProcessingPlugin("linkplan")


def run_tests():
    """Ends without Python's teardown, in which QGIS's objects crash."""
    passed = unittest.main(exit=False).result.wasSuccessful()
    sys.stdout.flush()
    os._exit(0 if passed else 1)


class Feedback(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.warnings = []
        self.tasks = []

    def pushWarning(self, warning):
        self.warnings.append(warning)

    def setProgressText(self, text):
        self.tasks.append(text)


def memory_layer(definition, rows):
    """Each row is a geometry, or its WKT, and then the attributes."""
    layer = QgsVectorLayer(definition, "layer", "memory")
    for geometry, *attributes in rows:
        feature = QgsFeature(layer.fields())
        feature.setGeometry(
            QgsGeometry.fromWkt(geometry) if isinstance(geometry, str) else geometry
        )
        feature.setAttributes(attributes)
        assert layer.dataProvider().addFeature(feature)
    return layer


def u_layer(corners, crs):
    points = [QgsPointXY(*corner) for corner in corners]
    return memory_layer(
        f"LineString?crs={crs}&field=from:string&field=to:string",
        [(QgsGeometry.fromPolylineXY(points[i : i + 2]), *TOWNS[i : i + 2]) for i in range(3)],
    )


def ends(feature):
    return [(vertex.x(), vertex.y()) for vertex in feature.geometry().vertices()]
