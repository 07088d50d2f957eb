"""What the QGIS provider offers to models and scripts, one fact a line."""

from qgis.core import QgsApplication


def facts() -> set[str]:
    found = set()
    for algorithm in QgsApplication.processingRegistry().providerById("linkplan").algorithms():
        parameters = algorithm.parameterDefinitions()
        found |= {f"{algorithm.id()} takes {p.name()} as {p.type()}" for p in parameters}
        found |= {f"{algorithm.id()} gives {o.name()}" for o in algorithm.outputDefinitions()}
    return found
