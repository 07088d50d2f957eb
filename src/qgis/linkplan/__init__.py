"""linkplan's processes in QGIS's Processing toolbox."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtWidgets import QAction

from .provider import Provider
from .revision import VERBS

MENU = "linkplan"


class Plugin:
    """Adds the provider, and a button each to lock and to veto the selected links."""

    def __init__(self, iface: Any) -> None:
        self.iface = iface
        self.provider: Provider | None = None
        self.actions: list[QAction] = []
        self.dialog: Any = None

    def initProcessing(self) -> None:
        if self.provider is None:
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()
        for verb in VERBS:
            algorithm = QgsApplication.processingRegistry().algorithmById(f"linkplan:{verb}")
            action = QAction(algorithm.icon(), algorithm.displayName(), self.iface.mainWindow())
            action.triggered.connect(partial(self._revise, algorithm.id()))
            self.iface.addPluginToVectorMenu(MENU, action)
            self.iface.addVectorToolBarIcon(action)
            self.actions.append(action)

    def _revise(self, algorithm: str, _checked: bool = False) -> None:
        """Runs at once on the active layer, in the dialog that shows progress and warnings."""
        import processing

        layer = self.iface.activeLayer()
        self.dialog = processing.createAlgorithmDialog(algorithm, {"PLAN": layer} if layer else {})
        self.dialog.show()
        if layer:
            self.dialog.runButton().click()

    def unload(self) -> None:
        for action in self.actions:
            self.iface.removePluginVectorMenu(MENU, action)
            self.iface.removeVectorToolBarIcon(action)
        self.actions = []
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
            self.provider = None


def classFactory(iface: Any) -> Plugin:
    return Plugin(iface)
