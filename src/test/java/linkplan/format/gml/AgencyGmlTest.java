package linkplan.format.gml;

import static linkplan.format.Layers.assertRefused;
import static linkplan.format.Layers.columns;
import static linkplan.format.Layers.features;
import static linkplan.format.Layers.length;
import static linkplan.format.Layers.taken;
import static linkplan.format.Layers.text;
import static linkplan.format.Layers.warnings;
import static linkplan.format.Layers.wkt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** GML as mapping agencies and their tools write it. */
class AgencyGmlTest {
  private static final String LINE = "<LineString><posList>1 2 3 4</posList></LineString>";

  private static String road(String properties) {
    return "<FeatureCollection><networkMember><Road>"
        + properties
        + "</Road></networkMember></FeatureCollection>";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<g>%s</g>",
        "<label><Point><pos>9 9</pos></Point></label><g>%s</g>",
        "<position><Placement><g>%s</g></Placement></position>"
      })
  void findsTheLine(String form) {
    assertThat(wkt(taken("line", road(form.replace("%s", LINE)))))
        .containsExactly("LINESTRING (1 2, 3 4)");
  }

  @Test
  void theTypeOfTheWantedKindIsRead() {
    String gml =
        road("<g>" + LINE + "</g>")
            .replace(
                "<networkMember>",
                "<networkMember><Node><g><Point><pos>1 2</pos></Point></g></Node>");
    assertThat(wkt(taken("line", gml))).containsExactly("LINESTRING (1 2, 3 4)");
    assertThat(wkt(taken("point", gml))).containsExactly("POINT (1 2)");
    assertRefused(() -> text(gml), "Node, Road");
  }

  @Test
  void referencesAndNestedValuesAreAttributes() {
    SimpleFeatureCollection layer =
        text(
            road(
                "<g>"
                    + LINE
                    + "</g><startNode xlink:href='#n0'/><name><Name><language>eng</language><spelling><S><text>Alder</text></S></spelling></Name></name>"));
    assertThat(columns(layer)).containsExactly("the_geom", "startNode", "name", "name_language");
    assertThat(features(layer).get(0).getAttributes()).endsWith("n0", "Alder", "eng");
  }

  @Test
  void fmeWritesTheLatitudeFirst() {
    String gml =
        road("<g>" + LINE.replace("<LineString>", "<LineString srsName='EPSG:4326'>") + "</g>");
    assertThat(
            wkt(
                text(
                    gml.replace(
                        "<FeatureCollection>",
                        "<FeatureCollection xmlns:fme='http://www.safe.com/gml/fme'>"))))
        .containsExactly("LINESTRING (2 1, 4 3)");
  }

  @Test
  void heightsAreFoundWhereverTheyAreStated() {
    String three = "<g><LineString><posList>5000 7000 10 5010 7000 11</posList></LineString></g>";
    String envelope = "<boundedBy><Envelope srsDimension='3'/></boundedBy>";
    for (String properties :
        List.of(three, envelope + three, three.replace("<posList>", "<posList count='2'>"))) {
      assertThat(wkt(text(road(properties)))).containsExactly("LINESTRING (5000 7000, 5010 7000)");
      assertThat(warnings(text(road(properties))).contains("srsDimension"))
          .isEqualTo(properties.equals(three));
    }
    String two = three.replace("10 5010 7000 11", "5010 7000 5010 7010");
    assertThat(length(text(road(two)))).isEqualTo(20);
    assertThat(length(text(road(envelope + two)))).isEqualTo(20);
  }

  @ParameterizedTest
  @CsvSource({
    "<Circle><posList>-1 0 0 1 1 0</posList></Circle>,2",
    "<CircleByCenterPoint><pos>0 0</pos><radius>1</radius></CircleByCenterPoint>,2",
    "<ArcByCenterPoint><pos>0 0</pos><radius>1</radius><startAngle>180</startAngle><endAngle>0</endAngle></ArcByCenterPoint>,1"
  })
  void circlesBecomeShortPieces(String segment, int halves) {
    assertThat(length(text(road("<g><Curve><segments>" + segment + "</segments></Curve></g>"))))
        .isCloseTo(halves * Math.PI, within(0.01));
  }
}
