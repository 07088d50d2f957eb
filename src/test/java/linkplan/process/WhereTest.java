package linkplan.process;

import static linkplan.format.Layers.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import linkplan.format.read.Upload;
import linkplan.layer.feature.AttributeFilter;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.network.BadInputException;
import linkplan.network.Monitor;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WhereTest {
  private static final SimpleFeatureCollection STREETS =
      Upload.readText(
          "streets",
          """
      id,highway,lanes,addr:street,lit,WKT
      007,cycleway,10,Alder Road,yes,"SRID=4326;LINESTRING (10 50, 10.01 50)"
      7,residential,2,O'Neil Street,no,"LINESTRING (10.01 50, 10.01 50.01)"
      8,,some,Straße,,"LINESTRING (10.01 50.01, 10.02 50.015)"
      """);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      highway = 'cycleway' | 007
      HIGHWAY != 'cycleway' | 7 8
      lanes > 3 | 007
      lanes * 2 <= 4.0 or lanes = 'some' | 7 8
      lanes BETWEEN 2 AND 9 | 7
      id = '007' | 007
      id IN (7) | 007 7
      highway IS NULL | 8
      NOT (highway IN ('cycleway', 'path') AND (lanes > -1)) | 7 8
      addr:street ILIKE '%road' | 007
      "addr:street" LIKE 'Stra_e' | 8
      addr:street = 'O''Neil Street' | 7
      addr:street = 'Straße' | 8
      lit = true | 007
      ((((((lanes = 2)))))) | 7
      """)
  void keepsWhatMatches(String cql, String ids) {
    Layer kept =
        AttributeFilter.apply(
            Layer.read("network", STREETS, new Warnings(), Monitor.NONE), cql, "where");
    assertThat(
            IntStream.range(0, kept.size()).mapToObj(row -> kept.text(row, kept.field("id", "id"))))
        .containsExactly(ids.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      kind = 'a' | the attribute "kind"
      highway = cycleway | single quotes
      highway = 'Cycleway' | "highway" has values such as "cycleway", "residential"
      highway = = 'a' | syntax error
      lanes > 2 highway | syntax error at "highway"
      lanes > | syntax error at its end
      highway = 'a | syntax error
      env('HOME') = 'a' | no function
      "env"('HOME') = 'a' | syntax error
      (((((((lanes = 2))))))) | levels of brackets
      """)
  void saysWhatIsWrong(String cql, String words) {
    assertRefused(
        () ->
            AttributeFilter.apply(
                Layer.read("network", STREETS, new Warnings(), Monitor.NONE), cql, "where"),
        "`where`",
        words);
  }

  @Test
  void aLongFilterShapesTheNetworkOfEachProcess() {
    String cql = "highway IN (" + "'motorway', ".repeat(500) + "'cycleway', 'residential')";
    for (Run run :
        List.of(
            Run.inspect(STREETS, "where", cql),
            Run.plan(STREETS, "where", cql),
            Run.evaluate(STREETS, "where", cql))) {
      assertThat(run.number("edges")).isEqualTo(2);
    }
  }

  @Test
  void anyTextIsAFilterOrIsRefused() {
    List<String> words =
        List.of(
            "lanes",
            "id",
            "'a'",
            "2",
            "2020-01-01",
            "(",
            ")",
            "[",
            "]",
            ",",
            "=",
            "<",
            "AND",
            "NOT",
            "IN",
            "LIKE",
            "IS",
            "NULL",
            "BETWEEN",
            "-",
            "/",
            "'",
            "\"",
            ";",
            "true",
            "1e999",
            "é");
    Layer layer = Layer.read("network", STREETS, new Warnings(), Monitor.NONE);
    Random random = new Random(1);
    for (int i = 0; i < 3000; i++) {
      String cql =
          random
              .ints(1 + random.nextInt(6), 0, words.size())
              .mapToObj(words::get)
              .collect(Collectors.joining(" "));
      try {
        assertThat(AttributeFilter.apply(layer, cql, "where").size()).isPositive();
      } catch (BadInputException e) {
        assertThat(e.getMessage()).as(cql).startsWith("`where`").doesNotContain("\n");
      }
    }
  }
}
