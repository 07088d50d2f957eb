"""Locks or vetoes the selected links of a plan, and plans again from the same inputs."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsApplication,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterString,
    QgsProcessingParameterVectorLayer,
)

from . import decisions
from .algorithm import Algorithm
from .forms import Process
from .request import Request

#: The input that each adds to, its icon among QGIS's own, and what it means.
VERBS = {
    "lock": ("locked", "/locked.svg", "They stay in the plan, and are paid for first."),
    "veto": ("vetoed", "/mActionRemove.svg", "Nothing is offered along them again."),
}


class Revision(Algorithm):
    def __init__(self, plan: Process, verb: str) -> None:
        super().__init__(plan)
        self._verb = verb
        self._decision, self._icon, self._meaning = VERBS[verb]
        self._again: dict[str, Any] = {}
        self._fault: QgsProcessingException | None = None

    def createInstance(self) -> Revision:
        return Revision(self._process, self._verb)

    def name(self) -> str:
        return self._verb

    def displayName(self) -> str:
        return f"{self._verb.capitalize()} the selected links and plan again"

    def icon(self) -> Any:
        return QgsApplication.getThemeIcon(self._icon)

    def shortHelpString(self) -> str:
        return (
            f"Select links in a layer that <i>Plan new links</i> made. {self._meaning}\nThe new"
            " plan has the same inputs and all the earlier decisions. The old layer stays as it"
            " is, so to undo a decision, go on from that one."
        )

    def _input_parameters(self) -> list[QgsProcessingParameterDefinition]:
        lines = [QgsProcessing.SourceType.TypeVectorLine]
        return [
            QgsProcessingParameterVectorLayer("PLAN", "Plan, with some links selected", lines),
            QgsProcessingParameterString("budget", "Budget, if not as before", optional=True),
        ]

    def prepareAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        _feedback: QgsProcessingFeedback,
    ) -> bool:
        """On the main thread, where a layer's selection may be read."""
        plan = self.parameterAsVectorLayer(parameters, "PLAN", context)
        try:
            if plan is None:
                raise QgsProcessingException(self.invalidSourceError(parameters, "PLAN"))
            self._again = decisions.revised(plan, self._decision, context)
        except QgsProcessingException as fault:
            # Raised here, it would reach a script only as "There were errors".
            self._fault = fault
        if budget := self.parameterAsString(parameters, "budget", context).strip():
            self._again["budget"] = budget
        return True

    def _request(self, _parameters: dict[str, Any], context: QgsProcessingContext) -> Request:
        if self._fault:
            raise self._fault
        plan = Algorithm(self._process)
        plan.initAlgorithm()
        return Request(plan, self._process, self._again, context)
