"""The provider: one algorithm for each process, and two that revise a plan."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from . import settings
from .algorithm import Algorithm
from .forms import read_processes
from .revision import VERBS, Revision


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "linkplan"

    def name(self) -> str:
        return "linkplan"

    def icon(self) -> QIcon:
        return QIcon(str(Path(__file__).with_name("icon.svg")))

    def load(self) -> bool:
        settings.register(self.name(), self.icon())
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        settings.unregister()

    def loadAlgorithms(self) -> None:
        for process in read_processes():
            # QuickPlan is for clients that cannot fold the advanced inputs away.
            if process.identifier != "linkplan:QuickPlan":
                self.addAlgorithm(Algorithm(process))
            if process.identifier == "linkplan:Plan":
                for verb in VERBS:
                    self.addAlgorithm(Revision(process, verb))
