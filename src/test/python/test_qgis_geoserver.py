"""The provider against a loopback stand-in that gives GeoServer's recorded answers."""

import base64
import json
import os
import threading
import unittest
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from xml.etree import ElementTree

from qgis.core import QgsApplication, QgsAuthMethodConfig, QgsProcessingException, QgsVectorLayer

import qgis_app
from qgis_app import Feedback, ends, memory_layer

qgis_app.start()

import processing  # noqa: E402

SUMMARY = json.dumps({"warnings": [], "links": 2}).encode()
NIL = "{http://www.w3.org/2001/XMLSchema-instance}nil"
# The least that QGIS needs of a WFS with one road.
WFS = {
    "GetCapabilities": """<WFS_Capabilities version="1.0.0"><FeatureTypeList><FeatureType>
        <Name>demo:roads</Name><SRS>EPSG:4326</SRS>
        <LatLongBoundingBox minx="8" miny="47" maxx="9" maxy="48"/>
        </FeatureType></FeatureTypeList></WFS_Capabilities>""",
    "DescribeFeatureType": """<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:demo="urn:demo"
        xmlns:gml="http://www.opengis.net/gml" targetNamespace="urn:demo">
        <complexType name="roadsType"><complexContent><extension base="gml:AbstractFeatureType">
        <sequence><element name="shape" type="gml:LineStringPropertyType"/>
        <element name="lanes" type="int"/></sequence></extension></complexContent></complexType>
        <element name="roads" type="demo:roadsType"/></schema>""",
    "GetFeature": """<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs"
        xmlns:gml="http://www.opengis.net/gml" xmlns:demo="urn:demo"><gml:featureMember>
        <demo:roads fid="roads.1"><demo:shape><gml:LineString>
        <gml:coordinates>8.5,47.3 8.6,47.4</gml:coordinates></gml:LineString></demo:shape>
        <demo:lanes>2</demo:lanes></demo:roads></gml:featureMember></wfs:FeatureCollection>""",
}


def recorded(name):
    """Its links point at a public address that the client must not use."""
    if name == "reason-not-stored-yet":
        early = b"FAILED and yet the response cannot be located on disk: "
        return recorded("error-unknown-process").replace(b"Unknown process", early)
    if name == "empty-status":
        return b'<wps:ExecuteResponse xmlns:wps="http://www.opengis.net/wps/1.0.0"/>'
    text = Path(os.environ["LINKPLAN_RECORDED"], f"{name}.response.xml").read_text(encoding="utf-8")
    text = text.replace("127.0.0.1:18080", "geoserver.invalid")
    return (
        text.replace("Identifier>edges<", "Identifier>links<").replace("report", "summary").encode()
    )


class GeoServer(BaseHTTPRequestHandler):
    def do_POST(self):
        self.server.execute = self.rfile.read(int(self.headers["Content-Length"]))
        step = self.server.script.pop(0)
        if step.startswith("redirect "):
            self.answer(b"", 307, Location=step.split()[1])
        else:
            self.answer(recorded(step))

    def do_GET(self):
        wfs = [answer for request, answer in WFS.items() if f"REQUEST={request}" in self.path]
        if wfs:
            self.answer(wfs[0].encode())
        elif "GetExecutionStatus" in self.path:
            self.answer(recorded(self.server.script.pop(0)))
        elif "Dismiss" in self.path:
            self.answer(recorded("dismiss"))
        else:
            self.answer(SUMMARY if "summary" in self.path else recorded("output-default"))

    def answer(self, body, status=200, **headers):
        self.server.calls.append((self.path, self.headers["Authorization"]))
        self.send_response(status)
        for name, value in headers.items():
            self.send_header(name, value)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


class RecordedGeoServerTest(unittest.TestCase):
    def setUp(self):
        self.server = self.stand_in()
        self.feedback = Feedback()

    def stand_in(self):
        server = ThreadingHTTPServer(("127.0.0.1", 0), GeoServer)
        server.calls = []
        threading.Thread(target=server.serve_forever, daemon=True).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        return server

    def plan(self, *script, **options):
        self.server.script = list(script)
        network = memory_layer(
            "MultiLineString?crs=EPSG:4326&field=w:double&field=location:string",
            [
                ("MULTILINESTRING((8.512345678912345 47.3, 8.6 47.4))", None, "Łódź"),
                ("MULTILINESTRING((8.6 47.4, 8.7 47.4), (8 47, 9 48))", 2.5, ""),
            ],
        )
        url = f"http://127.0.0.1:{self.server.server_port}/geoserver/ows?authkey=k&SERVICE=WPS"
        parameters = {"network": network, "URL": url, "OUTPUT": "memory:", **options}
        return processing.run("linkplan:plan", parameters, feedback=self.feedback)

    def login(self):
        login = QgsAuthMethodConfig("Basic")
        login.setName("planner")
        login.setConfigMap({"username": "planner", "password": "invented"})
        manager = QgsApplication.authManager()
        self.assertTrue(manager.setMasterPassword("invented", True))
        self.assertTrue(manager.storeAuthenticationConfig(login)[0])
        return login.id()

    def test_a_job_is_followed_to_its_links_with_a_login_that_goes_to_one_address(self):
        steps = ("execute-async", "status-started", "status-succeeded-references")
        first, second = self.plan(*steps, LOGIN=self.login())["OUTPUT"].getFeatures()

        self.assertEqual(ends(first), [(8.512345678, 47.312345678), (8.56, 47.36)])
        self.assertEqual((first["rank"], second["rank"], self.feedback.tasks), (1, 2, ["step 19"]))
        self.assertEqual(len(self.server.calls), 5)
        for path, authorization in self.server.calls:
            self.assertTrue(path.startswith("/geoserver/ows?authkey=k"), path)
            self.assertEqual(
                authorization, "Basic " + base64.b64encode(b"planner:invented").decode()
            )

    def test_the_request_avoids_what_geoserver_misreads(self):
        self.plan("execute-async", "status-succeeded-references")
        request = ElementTree.fromstring(self.server.execute)
        layer = ElementTree.fromstring(request.findtext(".//{*}ComplexData"))
        first, second = layer.iterfind(".//{*}layer")

        self.assertIsNone(request.find(".//{*}RawDataOutput"))
        self.assertEqual(len(request.findall(".//{*}Input")), 1, "defaults are left to the server")
        self.assertEqual(first.findtext(".//{*}coordinates"), "8.512345678912345,47.3 8.6,47.4")
        self.assertTrue(first.find(".//{*}MultiLineString").get("srsName").endswith("xml#4326"))
        self.assertEqual(
            (first.find("{*}w").get(NIL), first.findtext("{*}_x006C_ocation")), ("true", "Łódź")
        )
        self.assertEqual((second.findtext("{*}w"), second.find("{*}_x006C_ocation")), ("2.5", None))

    def test_a_layer_of_the_same_server_goes_by_reference_unless_it_is_narrowed(self):
        root = f"http://127.0.0.1:{self.server.server_port}/geoserver"
        steps = ("execute-async", "status-succeeded-references")

        def sent(wfs, subset=""):
            layer = QgsVectorLayer(f"url='{wfs}' typename='demo:roads' version='1.0.0'", "r", "WFS")
            self.assertTrue(layer.isValid())
            layer.setSubsetString(subset)
            self.plan(*steps, network=layer)
            return ElementTree.fromstring(self.server.execute).find(".//{*}Input")[1]

        for wfs in (f"{root}/wfs", f"{root}/demo/ows?service=WFS"):
            self.assertEqual(
                sent(wfs).get("{http://www.w3.org/1999/xlink}href"),
                "http://geoserver/wfs?service=WFS&version=1.0.0&request=GetFeature"
                "&typeName=demo%3Aroads&srsName=EPSG%3A4326",
            )
        other = f"http://127.0.0.1:{self.stand_in().server_port}/geoserver/wfs"
        for wfs, subset in [
            (f"{root}/wfs", "lanes = 2"),
            (f"{root}/wfs?CQL_FILTER=lanes%3D2", ""),
            (f"{root}2/wfs", ""),
            (other, ""),
        ]:
            self.assertIn("8.5,47.3 8.6,47.4", sent(wfs, subset).findtext("{*}ComplexData"))

    def test_failures_with_status_200_are_errors_in_plain_words(self):
        with self.assertRaisesRegex(QgsProcessingException, "^budget: must be <= 1 & positive$"):
            self.plan("execute-async", "reason-not-stored-yet", "status-failed")
        with self.assertRaisesRegex(QgsProcessingException, "Unknown process.*plugin installed"):
            self.plan("error-unknown-process")

    def test_a_redirect_to_another_server_is_named_and_not_followed(self):
        other = self.stand_in()
        other.script = ["error-unknown-process"]
        address = f"http://127.0.0.1:{other.server_port}/wps"
        with self.assertRaisesRegex(QgsProcessingException, f"redirects to {address}, and nothing"):
            self.plan(f"redirect {address}", LOGIN=self.login())
        self.assertEqual(other.calls, [])

    def test_a_redirect_within_the_server_is_followed(self):
        results = self.plan("redirect /moved/ows", "execute-async", "status-succeeded-references")
        self.assertEqual(results["OUTPUT"].featureCount(), 2)
        self.assertEqual(self.server.calls[1][0], "/moved/ows")

    def test_a_status_with_nothing_in_it_ends_the_wait(self):
        with self.assertRaisesRegex(QgsProcessingException, "neither that the job is running"):
            self.plan("execute-async", *["empty-status"] * 4)

    def test_cancelling_dismisses_the_job(self):
        self.feedback.progressChanged.connect(lambda _: self.feedback.cancel())
        self.plan("execute-async", "status-started")

        self.assertIn("request=Dismiss&executionId=d999c28d", self.server.calls[-1][0])


if __name__ == "__main__":
    qgis_app.run_tests()
