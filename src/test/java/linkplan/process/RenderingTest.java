package linkplan.process;

import static linkplan.process.Layers.metres;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import linkplan.network.Monitor;
import org.geotools.api.data.Query;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.filter.expression.Function;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.filter.function.RenderingTransformation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;

class RenderingTest {
  private static final FilterFactory FILTERS = CommonFactoryFinder.getFilterFactory();

  /** What GeoTools makes of a style's Transformation element. */
  private static Function style(String process, String budget) {
    return FILTERS.function(
        process,
        FILTERS.function("parameter", FILTERS.literal("network")),
        FILTERS.function("parameter", FILTERS.literal("budget"), FILTERS.literal(budget)));
  }

  private static List<Geometry> drawn(Function style, SimpleFeatureCollection data) {
    return new Run(Map.of("links", style.evaluate(data)), null).geometries("links");
  }

  @ParameterizedTest
  @ValueSource(strings = {"linkplan:Plan", "linkplan:QuickPlan"})
  void aStyleAsksForTheWholeLayerAndDrawsTheLinks(String process) {
    Function style = style(process, "1.1km");
    Query tile = new Query("roads", FILTERS.bbox("geom", 0, 0, 1, 1, null), new String[] {"geom"});
    Query asked = ((RenderingTransformation) style).invertQuery(tile, null);
    assertThat(asked.getFilter()).isEqualTo(Filter.INCLUDE);
    assertThat(asked.retrieveAllProperties()).isTrue();
    assertThat(drawn(style, ConstraintsTest.HORSESHOE))
        .containsExactly(Layers.geometry("0 0, 1000 0"));
  }

  @Test
  void changedDataOrOptionsGetANewPlanAndTilesCannotSpoilEachOther() {
    SimpleFeatureCollection narrow = metres("0 0, 0 1000", "0 1000, 900 1000", "900 1000, 900 0");
    drawn(style("linkplan:Plan", "950m"), narrow).get(0).getCoordinates()[1].setX(-1);
    assertThat(drawn(style("linkplan:Plan", "950m"), narrow))
        .containsExactly(Layers.geometry("0 0, 900 0"));
    assertThat(drawn(style("linkplan:Plan", "950m"), ConstraintsTest.HORSESHOE)).isEmpty();
    assertThat(drawn(style("linkplan:Plan", "850m"), narrow)).isEmpty();
  }

  @Test
  void tilesThatAskAtOnceShareOneSearch() throws Exception {
    RenderCache cache = new RenderCache();
    AtomicInteger searches = new AtomicInteger();
    CountDownLatch othersWait = new CountDownLatch(3);
    Supplier<SimpleFeatureCollection> search =
        () -> {
          searches.incrementAndGet();
          while (othersWait.getCount() > 0) {
            Thread.onSpinWait();
          }
          return metres("0 0, 1 1");
        };
    Monitor waiting =
        Monitor.of(
            (done, task) -> {},
            () -> {
              othersWait.countDown();
              return false;
            });
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      List<Future<Integer>> tiles =
          IntStream.range(0, 4)
              .mapToObj(
                  i -> threads.submit(() -> cache.get("key", search, () -> true, waiting).size()))
              .toList();
      for (Future<Integer> tile : tiles) {
        assertThat(tile.get()).isEqualTo(1);
      }
    } finally {
      threads.shutdown();
    }
    assertThat(searches).hasValue(1);
  }

  @Test
  void theCacheForgetsTheOldestAndNeverKeepsAFailure() {
    RenderCache cache = new RenderCache();
    AtomicInteger searches = new AtomicInteger();
    Supplier<SimpleFeatureCollection> search = () -> metres("0 0, 1 " + searches.incrementAndGet());
    assertThatThrownBy(() -> cache.get("0", () -> metres("bad"), () -> true, Monitor.NONE))
        .isInstanceOf(IllegalArgumentException.class);
    IntStream.rangeClosed(0, RenderCache.MOST_RESULTS)
        .forEach(i -> cache.get("" + i, search, () -> true, Monitor.NONE));
    cache.get("1", search, () -> true, Monitor.NONE);
    assertThat(searches).hasValue(RenderCache.MOST_RESULTS + 1);
    cache.get("0", search, () -> true, Monitor.NONE);
    assertThat(searches).hasValue(RenderCache.MOST_RESULTS + 2);
  }
}
