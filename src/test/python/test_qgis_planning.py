"""A planner's work in QGIS: kinds, trips, flows and benefits, locks and vetoes."""

import csv
import json
import unittest
from pathlib import Path

from qgis import utils
from qgis.core import (
    QgsExpressionContextUtils,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsRenderContext,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QEventLoop, QTimer

import qgis_app
from qgis_app import Feedback, u_layer
from support import METRES, SAMPLES, SCRATCH, URL

qgis_app.start()

import processing  # noqa: E402
from processing.core.ProcessingConfig import ProcessingConfig  # noqa: E402

SUMMARY = SCRATCH / "summary.json"


def sample(name):
    return QgsProject.instance().addMapLayer(QgsVectorLayer(str(SAMPLES / name), Path(name).stem))


def run(algorithm, feedback=None, **parameters):
    outputs = {"OUTPUT": "memory:", "SUMMARY": str(SUMMARY)}
    results = processing.run(
        f"linkplan:{algorithm}", {**outputs, **parameters}, feedback=feedback or Feedback()
    )
    return results, json.loads(SUMMARY.read_bytes())


def metro(**options):
    layers = {"network": sample("metro-lines.shp"), "nodes": sample("metro-stations.shp")}
    trips = {"trips": sample("metro-trips.csv")}
    return {**layers, **trips, "kind": "auto", "budget": "12km", "effort": 0.1, **options}


def links(layer):
    """Each link's action, by its two ends."""
    return {(f["from_name"], f["to_name"]): f["action"] for f in layer.getFeatures()}


def select(layer, pair):
    layer.selectByIds(
        [f.id() for f in layer.getFeatures() if (f["from_name"], f["to_name"]) == pair]
    )


def finish(dialog):
    finished = QEventLoop()
    dialog.algorithmFinished.connect(finished.quit)
    QTimer.singleShot(120_000, finished.quit)
    finished.exec()


def legend_entries_in_use(layer):
    context, renderer = QgsRenderContext(), layer.renderer().clone()
    context.expressionContext().appendScope(QgsExpressionContextUtils.layerScope(layer))
    renderer.startRender(context, layer.fields())
    used = []
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        (key,) = renderer.legendKeysForFeature(feature, context)
        used.append(renderer.ranges()[int(key)].label())
    renderer.stopRender(context)
    return set(used)


class PlanningTest(unittest.TestCase):
    def setUp(self):
        ProcessingConfig.setSettingValue("LINKPLAN_URL", URL + "wps")
        self.addCleanup(QgsProject.instance().clear)

    def test_the_dialog_leaves_all_to_the_kind_and_a_button_vetoes_the_selection(self):
        project = QgsProject.instance()
        given = {
            "network": sample("town-mains.shp"),
            "budget": "600m",
            "SUMMARY": str(SUMMARY),
            "effort": 0.1,
        }
        dialog = processing.createAlgorithmDialog("linkplan:plan", given)
        QTimer.singleShot(0, dialog.runButton().click)
        finish(dialog)
        summary = json.loads(SUMMARY.read_bytes())
        self.assertEqual((summary["kind"], summary["objective"]), ("pipes", "link-failure"))
        self.assertEqual((summary["options"]["reach"], summary["space"]), ("3", "ground"))
        self.assertEqual(summary["options"]["network"], "town-mains")
        self.assertEqual(project.mapLayersByName("Flows"), [])

        (first,) = project.mapLayersByName("Links")
        best = next(iter(links(first)))
        select(first, best)
        plugin = utils.plugins["linkplan"]
        plugin.initGui()
        utils.iface.activeLayer.return_value = first
        self.addCleanup(setattr, utils.iface.activeLayer, "return_value", None)
        (veto,) = (action for action in plugin.actions if action.text().startswith("Veto"))
        self.assertFalse(veto.icon().isNull())
        veto.trigger()
        finish(plugin.dialog)
        (second,) = (layer for layer in project.mapLayersByName("Links") if layer != first)
        self.assertTrue(links(second))
        self.assertNotIn(best, links(second))

    def test_a_script_with_no_kind_has_none_and_a_value_that_is_given_beats_the_kind(self):
        network = sample("town-mains.shp")
        _, plain = run("plan", network=network, budget="100m", effort=0.1)
        self.assertEqual((plain.get("kind"), plain["objective"]), (None, "efficiency"))
        _, given = run("plan", network=network, budget="100m", kind="pipes", reach=2, effort=0.1)
        self.assertEqual(given["options"]["reach"], "2")

    def test_decisions_add_up_survive_the_project_and_can_be_turned_round(self):
        project = QgsProject.instance()
        processing.runAndLoadResults(
            "linkplan:plan", metro(OUTPUT=str(SCRATCH / "first.gpkg")), feedback=Feedback()
        )
        project.write(str(SCRATCH / "study.qgs"))
        project.clear()
        project.read(str(SCRATCH / "study.qgs"))
        (first,) = (layer for layer in project.mapLayers().values() if "first" in layer.source())
        with self.assertRaisesRegex(QgsProcessingException, "No link .* is selected"):
            run("veto", PLAN=first)

        best, *_, last = links(first)
        select(first, best)
        second = run("veto", PLAN=first)[0]["OUTPUT"]
        self.assertNotIn(best, links(second))
        kept = list(links(second))[-1]
        select(second, kept)
        third = run("lock", PLAN=second)[0]["OUTPUT"]
        self.assertEqual((links(third)[kept], best in links(third)), ("locked", False))
        select(third, kept)
        self.assertFalse({best, kept} & set(links(run("veto", PLAN=third)[0]["OUTPUT"])))

        select(first, last)
        with self.assertRaisesRegex(QgsProcessingException, f'"Budget".*{last[0]} to {last[1]}'):
            run("lock", PLAN=first, budget="10m")
        with self.assertRaisesRegex(QgsProcessingException, "does not know how it was planned"):
            run("veto", PLAN=sample("metro-lines.shp"))

    def test_a_plan_of_a_selection_is_revised_on_the_same_features(self):
        network = QgsProject.instance().addMapLayer(u_layer(METRES, "EPSG:32632"))
        network.selectByIds([1, 2])
        selection = QgsProcessingFeatureSourceDefinition(network.id(), True)
        plan = run("plan", network=selection, budget="4km")[0]["OUTPUT"]
        network.removeSelection()
        plan.selectAll()
        _, summary = run("lock", PLAN=plan)
        self.assertEqual((summary["edges"], summary["links"]), (2, 1))

    def test_a_table_of_trips_gives_a_headline_and_styled_flows_and_benefits(self):
        results, summary = run("plan", **metro(OUTPUT_FLOWS="memory:", OUTPUT_BENEFITS="memory:"))
        with (SAMPLES / "metro-trips.csv").open(encoding="utf-8") as file:
            total = sum(float(row["trips"]) for row in csv.DictReader(file))

        self.assertAlmostEqual(summary["trips"], total, delta=0.02 * total)
        self.assertRegex(results["HEADLINE"], "cuts the mean trip")
        self.assertEqual(results["TRUST"], "ok")
        self.assertLessEqual(
            {"More trips", "Fewer trips"}, legend_entries_in_use(results["OUTPUT_FLOWS"])
        )
        self.assertIn("5 to 10% better off", legend_entries_in_use(results["OUTPUT_BENEFITS"]))

    def test_a_matrix_keeps_its_labels_and_a_filter_its_attributes(self):
        labels = ["007", "Αθήνα <b>", "position", "Box_x 𠮷"]
        with (SCRATCH / "matrix.csv").open("w", encoding="utf-8", newline="") as file:
            rows = [["", a, *(0 if a == b else 5 for b in labels)] for a in labels]
            csv.writer(file).writerows([["Note", "Station", *labels], *rows])
        network = u_layer(METRES, "EPSG:32632")
        for i in range(3):
            network.dataProvider().changeAttributeValues(
                {i + 1: dict(enumerate(labels[i : i + 2]))}
            )
        _, summary = run(
            "plan",
            network=network,
            trips=str(SCRATCH / "matrix.csv"),
            fromField="from",
            toField="to",
            budget="1.5km",
        )
        self.assertEqual((summary["trips"], summary["links"]), (60, 1))

        network.dataProvider().renameAttributes({1: "Ends at"})
        network.updateFields()
        _, summary = run("plan", network=network, where="\"Ends at\" <> 'Box_x 𠮷'")
        self.assertEqual(summary["edges"], 2)

    def test_a_doubtful_result_says_so_first(self):
        feedback = Feedback()
        results, _ = run("plan", feedback, **metro(changeTime="5"))
        self.assertEqual(results["TRUST"], "check")
        self.assertRegex(feedback.warnings[0], "^Check this result")
        self.assertRegex(feedback.warnings[1], 'set ".*" to 5min')

    def test_upgrades_come_back_as_multi_lines_that_can_be_locked(self):
        streets = {"network": sample("town-streets.shp"), "penaltyField": "stress"}
        plan = run("plan", **streets, kind="cycle", budget="500m", method="greedy-cs")[0]["OUTPUT"]
        longest = max(plan.getFeatures(), key=lambda link: link["length_m"])
        plan.selectByIds([longest.id()])
        locked = next(run("lock", PLAN=plan)[0]["OUTPUT"].getFeatures())
        self.assertEqual((longest["action"], locked["action"]), ("upgrade", "locked"))
        self.assertAlmostEqual(locked["length_m"], longest["length_m"])


if __name__ == "__main__":
    qgis_app.run_tests()
