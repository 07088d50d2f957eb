"""OWSLib, as a script would use it."""

import json
import unittest

from owslib.wps import ASYNC, SYNC, ComplexDataInput, WebProcessingService, monitorExecution

from support import DEGREES, SCRATCH, URL, u_shape

NETWORK = ("network", ComplexDataInput(json.dumps(u_shape(DEGREES)), mimeType="application/json"))


class OwsLibTest(unittest.TestCase):
    def setUp(self):
        self.wps = WebProcessingService(URL + "wps")

    def plan(self, budget, outputs, mode):
        inputs = [NETWORK, ("budget", budget)]
        execution = self.wps.execute("linkplan:Plan", inputs, output=outputs, mode=mode)
        monitorExecution(execution, sleepSecs=0.1)
        return execution

    def assert_is_the_link(self, geojson):
        (link,) = json.loads(geojson)["features"]
        self.assertCountEqual(map(tuple, link["geometry"]["coordinates"]), DEGREES[::3])

    def test_describes_the_inputs(self):
        self.assertIn("linkplan:Inspect", [process.identifier for process in self.wps.processes])
        inputs = {i.identifier: i for i in self.wps.describeprocess("linkplan:Plan").dataInputs}
        self.assertIn("robustness", inputs["objective"].allowedValues)
        self.assertEqual(inputs["budget"].defaultValue, "10%")
        self.assertEqual(inputs["network"].dataType, "ComplexData")

    def test_runs_synchronously(self):
        outputs = [("links", False, "application/json"), ("summary", False, "application/json")]
        links, summary = self.plan("1.5km", outputs, SYNC).processOutputs
        self.assert_is_the_link(links.data[0])
        self.assertEqual(json.loads(summary.data[0])["nodes"], 4)

    def test_runs_asynchronously(self):
        execution = self.plan("1.5km", [("links", True, "application/json")], ASYNC)
        self.assertTrue(execution.isSucceded())
        execution.getOutput(filepath=str(SCRATCH / "links.json"))
        self.assert_is_the_link((SCRATCH / "links.json").read_bytes())

    def test_is_told_why_a_job_failed(self):
        for mode in (SYNC, ASYNC):
            execution = self.plan("plenty", [("links", True, "application/json")], mode)
            self.assertIn("plenty", execution.errors[0].text)


if __name__ == "__main__":
    unittest.main()
