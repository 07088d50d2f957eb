"""QGIS opens a batch's consensus with the style that lies beside it."""

import unittest

from qgis.core import QgsRenderContext, QgsVectorLayer

import qgis_app
from support import SCRATCH

qgis_app.APPLICATION.initQgis()


class ConsensusStyleTest(unittest.TestCase):
    def test_each_link_has_one_symbol_which_is_wider_for_a_larger_share(self) -> None:
        layer = QgsVectorLayer(str(SCRATCH / "study" / "consensus.geojson"), "consensus")
        renderer, context = layer.renderer(), QgsRenderContext()
        renderer.startRender(context, layer.fields())
        drawn = {}
        for link in layer.getFeatures():
            context.expressionContext().setFeature(link)
            (symbol,) = renderer.symbolsForFeature(link, context)
            drawn[link["share"]] = (symbol.width(), symbol.color().name())
        renderer.stopRender(context)

        widths = {share: width for share, (width, _) in drawn.items()}
        self.assertEqual(widths, {0.2: 1.5, 0.4: 2.5, 0.6: 3.5, 0.8: 4.5, 1.0: 6})
        self.assertEqual(drawn[1.0][1], "#49006a")


if __name__ == "__main__":
    qgis_app.run_tests()
