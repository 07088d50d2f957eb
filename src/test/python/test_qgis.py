"""The Processing provider in QGIS, against the embedded endpoint."""

import json
import socket
import unittest
from pathlib import Path

from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelOutput,
    QgsProcessingModelParameter,
    QgsProcessingParameterFeatureSource,
    QgsProject,
    QgsVectorLayer,
)
from qgis.core import QgsProcessingModelChildParameterSource as Source
from qgis.PyQt.QtCore import QEventLoop, QTimer

import qgis_app
from qgis_app import Feedback, ends, memory_layer, u_layer
from qgis_facts import facts
from support import DEGREES, METRES, PROJECT, SAMPLES, SCRATCH, TOWNS, URL

qgis_app.start()

import processing  # noqa: E402
from processing.core.ProcessingConfig import ProcessingConfig  # noqa: E402

UTM = "EPSG:32632"


def plan(network, feedback=None, **options):
    parameters = {"network": network, "budget": "1.5km", "OUTPUT": "memory:", **options}
    return processing.run("linkplan:plan", parameters, feedback=feedback or Feedback())


class ProviderTest(unittest.TestCase):
    def setUp(self):
        ProcessingConfig.setSettingValue("LINKPLAN_URL", URL + "wps")
        self.addCleanup(QgsProject.instance().clear)

    def assert_is_the_link(self, layer, corners):
        (link,) = layer.getFeatures()
        self.assertCountEqual(ends(link), corners[::3])
        return link

    def assert_styled_by_rank(self, layer):
        self.assertEqual(layer.renderer().type(), "graduatedSymbol")
        self.assertEqual(layer.renderer().classAttribute(), "rank")
        ranks = [
            rank
            for r in layer.renderer().ranges()
            for rank in range(int(r.lowerValue()), int(r.upperValue()) + 1)
        ]
        self.assertEqual(ranks, sorted(link["rank"] for link in layer.getFeatures()))

    def test_every_released_algorithm_parameter_and_output_is_there(self):
        released = PROJECT / "src/test/resources/linkplan/release/qgis.txt"
        self.assertEqual(set(released.read_text().splitlines()) - facts(), set())

    def test_the_dialog_has_four_basic_fields_and_every_input(self):
        algorithm = QgsApplication.processingRegistry().algorithmById("linkplan:plan")
        inputs = [p for p in algorithm.parameterDefinitions() if not p.isDestination()]
        basic = [p.name() for p in inputs if not p.flags() & p.FlagAdvanced]
        self.assertEqual(basic, ["network", "kind", "objective", "budget"])
        self.assertLessEqual({"barriers", "nodes", "costPerKm"}, {p.name() for p in inputs})
        self.assertFalse(algorithm.flags() & algorithm.FlagHideFromModeler)
        self.assertTrue(algorithm.flags() & algorithm.FlagSupportsBatch)

    def test_the_dialog_runs_in_the_background_and_loads_the_links(self):
        from processing.gui.AlgorithmDialog import AlgorithmDialog

        project = QgsProject.instance()
        project.addMapLayer(u_layer(METRES, UTM))
        algorithm = QgsApplication.processingRegistry().createAlgorithmById("linkplan:plan")
        dialog = AlgorithmDialog(algorithm)
        summary = SCRATCH / "dialog.json"
        dialog.setParameters(
            {"budget": "1.5km", "objective": "directness", "SUMMARY": str(summary)}
        )
        finished = QEventLoop()
        dialog.algorithmFinished.connect(finished.quit)
        QTimer.singleShot(0, dialog.runButton().click)
        QTimer.singleShot(120_000, finished.quit)
        finished.exec()

        (links,) = project.mapLayersByName("Links")
        self.assert_is_the_link(links, METRES)
        self.assert_styled_by_rank(links)
        self.assertEqual(json.loads(summary.read_bytes())["objective"], "directness")

    def test_links_come_back_exactly_in_place_with_their_names_and_types(self):
        # Geographic, projected, northing first by the EPSG, and a system with no code.
        custom = "PROJ:+proj=tmerc +lon_0=9.1 +k=1 +x_0=500000 +ellps=GRS80 +units=m"
        for corners, crs in [
            (DEGREES, "EPSG:4326"),
            (METRES, UTM),
            (METRES, "EPSG:3044"),
            (METRES, custom),
        ]:
            with self.subTest(crs):
                network = u_layer(corners, UTM)
                network.setCrs(QgsCoordinateReferenceSystem(crs))
                links = plan(network)["OUTPUT"]

                link = self.assert_is_the_link(links, corners)
                self.assertEqual(links.crs(), network.crs())
                self.assertCountEqual([link["from_name"], link["to_name"]], TOWNS[::3])
                self.assertEqual((type(link["rank"]), type(link["gain"])), (int, float))
                self.assertAlmostEqual(link["length_m"], 980, delta=30)
                self.assert_styled_by_rank(links)

    def test_a_result_saved_to_a_file_is_loaded_styled_with_a_report(self):
        parameters = {
            "network": str(SAMPLES / "town-streets.shp"),
            "barriers": str(SAMPLES / "town-river.shp"),
            "costAreas": str(SAMPLES / "town-parks.shp"),
            "objective": "directness",
            "budget": "1km",
            "effort": 0.1,
            "OUTPUT": str(SCRATCH / "links.gpkg"),
            "REPORT": str(SCRATCH / "report.html"),
        }
        results = processing.runAndLoadResults("linkplan:plan", parameters, feedback=Feedback())

        (links,) = QgsProject.instance().mapLayers().values()
        self.assert_styled_by_rank(links)
        self.assertEqual(links.featureCount(), results["LINKS"])
        self.assertGreater(results["AFTER"], results["BEFORE"])
        self.assertIn("<svg", Path(results["REPORT"]).read_text(encoding="utf-8"))
        (river,) = QgsVectorLayer(parameters["barriers"]).getFeatures()
        self.assertFalse(
            [link for link in links.getFeatures() if link.geometry().crosses(river.geometry())]
        )

    def test_only_the_selection_is_sent(self):
        network = QgsProject.instance().addMapLayer(u_layer(METRES, UTM))
        network.selectByIds([1, 2])
        selection = QgsProcessingFeatureSourceDefinition(network.id(), True)

        (link,) = plan(selection, budget="4km")["OUTPUT"].getFeatures()
        self.assertCountEqual(ends(link), [METRES[0], METRES[2]])
        network.removeSelection()
        with self.assertRaisesRegex(QgsProcessingException, "no features"):
            plan(selection)

    def test_stations_in_another_crs_keep_their_weights_whatever_the_attribute_is_called(self):
        weights = [1, 2.5, 1e-7, 12345678901.5]
        stations = memory_layer(
            "Point?crs=EPSG:4326&field=Location:string&field=2020 población:double",
            [
                (f"POINT({x} {y})", None if i == 0 else TOWNS[i], weights[i])
                for i, (x, y) in enumerate(DEGREES)
            ],
        )
        moved = {"INPUT": stations, "TARGET_CRS": UTM, "OUTPUT": "memory:"}
        results = processing.run(
            "linkplan:inspect",
            {
                "network": u_layer(DEGREES, "EPSG:4326"),
                "nodes": processing.run("native:reprojectlayer", moved)["OUTPUT"],
                "nameField": "Location",
                "weightField": "2020 población",
                **dict.fromkeys(["OUTPUT_EDGES", "OUTPUT_NODES", "OUTPUT_PROBLEMS"], "memory:"),
            },
        )
        nodes = list(results["OUTPUT_NODES"].getFeatures())
        self.assertCountEqual([node["weight"] for node in nodes], weights)
        self.assertIn("東京", [node["node_name"] for node in nodes])
        self.assertEqual(results["COMPONENTS"], 1)

    def test_curves_heights_and_missing_geometries_are_handled_and_counted(self):
        network = memory_layer(
            f"CircularStringZ?crs={UTM}",
            [
                ["CIRCULARSTRINGZ(463000 5240000 1, 463500 5240500 2, 464000 5240000 3)"],
                [""],
            ],
        )
        feedback = Feedback()
        plan(network, feedback, SUMMARY=str(SCRATCH / "arc.json"))

        self.assertAlmostEqual(
            json.loads((SCRATCH / "arc.json").read_bytes())["lengthMetres"], 1571, delta=3
        )
        self.assertIn('"Network": features without a geometry: 1.', feedback.warnings)

    def test_a_model_plans_and_then_evaluates(self):
        model = QgsProcessingModelAlgorithm("model")
        model.addModelParameter(
            QgsProcessingParameterFeatureSource("lines"), QgsProcessingModelParameter("lines")
        )
        steps = {
            "plan": {"budget": Source.fromStaticValue("1.5km")},
            "evaluate": {"links": Source.fromChildOutput("plan", "OUTPUT")},
        }
        for name, sources in steps.items():
            child = QgsProcessingModelChildAlgorithm(f"linkplan:{name}")
            child.setChildId(name)
            for key, source in {"network": Source.fromModelParameter("lines"), **sources}.items():
                child.addParameterSources(key, [source])
            if name == "evaluate":
                output = QgsProcessingModelOutput("scored", "scored")
                output.setChildId(name)
                output.setChildOutputName("OUTPUT")
                child.setModelOutputs({"scored": output})
            model.addChildAlgorithm(child)
        model.updateDestinationParameters()
        (scored,) = model.destinationParameterDefinitions()

        parameters = {"lines": u_layer(METRES, UTM), scored.name(): str(SCRATCH / "model.gpkg")}
        processing.runAndLoadResults(model, parameters, feedback=Feedback())
        (links,) = QgsProject.instance().mapLayers().values()
        self.assertGreater(self.assert_is_the_link(links, METRES)["gain"], 0)
        self.assert_styled_by_rank(links)

    def test_the_batch_dialog_runs_each_row(self):
        from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog

        algorithm = QgsApplication.processingRegistry().createAlgorithmById("linkplan:plan")
        dialog = BatchAlgorithmDialog(algorithm)
        panel, context = dialog.mainWidget(), QgsProcessingContext()
        panel.addRow()
        rows = [(METRES, UTM, "directness"), (DEGREES, "EPSG:4326", "link-failure")]
        for row, (corners, crs, objective) in enumerate(rows):
            network = QgsProject.instance().addMapLayer(u_layer(corners, crs))
            values = {"network": network.id(), "objective": objective, "budget": "1.5km"}
            for wrapper in filter(None, panel.wrappers[row]):
                name = wrapper.parameterDefinition().name()
                if name in values:
                    wrapper.setParameterValue(values[name], context)
            for key, extension in [("OUTPUT", "gpkg"), ("SUMMARY", "json")]:
                cell = panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column[key])
                cell.setValue(str(SCRATCH / f"row{row}.{extension}"))
        dialog.runAlgorithm()

        for row, (corners, _, objective) in enumerate(rows):
            self.assert_is_the_link(QgsVectorLayer(str(SCRATCH / f"row{row}.gpkg")), corners)
            summary = json.loads((SCRATCH / f"row{row}.json").read_bytes())
            self.assertEqual(summary["objective"], objective)

    def test_cancelling_frees_the_server(self):
        # As many as the server has workers, and one more.
        for _ in range(3):
            feedback = Feedback()
            feedback.progressChanged.connect(lambda done, f=feedback: done > 0 and f.cancel())
            self.assertNotIn(
                "OUTPUT", plan(str(SAMPLES / "backbone.shp"), feedback, budget="10%", effort=10000)
            )
            self.assertTrue(feedback.tasks)

    def test_faults_are_told_in_the_dialogs_own_words(self):
        network, feedback = u_layer(METRES, UTM), Feedback()
        self.assertEqual(plan(network, feedback, budget="1m")["OUTPUT"].featureCount(), 0)
        self.assertIn("budget", feedback.warnings[0].lower())
        with self.assertRaisesRegex(QgsProcessingException, '"Budget".*<plenty>'):
            plan(network, budget="<plenty>")
        with self.assertRaisesRegex(QgsProcessingException, "/wps"):
            plan(network, URL=URL)
        with socket.socket() as deaf:
            deaf.bind(("127.0.0.1", 0))
            with self.assertRaisesRegex(QgsProcessingException, "linkplan serve"):
                plan(network, URL=f"http://127.0.0.1:{deaf.getsockname()[1]}/wps")


if __name__ == "__main__":
    qgis_app.run_tests()
