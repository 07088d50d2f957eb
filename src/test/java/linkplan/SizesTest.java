package linkplan;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import linkplan.network.Reach;
import linkplan.objective.model.ScoringSizes;
import linkplan.search.core.SearchSizes;
import org.junit.jupiter.api.Test;

/** The page on the method gives every size at which a method changes. */
class SizesTest {
  @Test
  void theDocsGiveEachSize() throws Exception {
    String page = Files.readString(Path.of("docs/method.md"));
    for (Class<?> sizes : List.of(ScoringSizes.class, SearchSizes.class, Reach.class)) {
      for (java.lang.reflect.Field size : sizes.getFields()) {
        assertThat(page)
            .as(size.getName())
            .containsPattern(
                String.format(Locale.ROOT, " %,d\\s+(nodes|pairs|places)", size.getInt(null)));
      }
    }
  }
}
