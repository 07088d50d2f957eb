package linkplan.bench;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkplan.process.Limits;
import linkplan.process.LinkplanProcessFactory;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;

/**
 * One build of linkplan in a JVM of its own, which stays warm from plan to plan. It reads a line of
 * inputs and answers with a line, through only what every release offers.
 */
public final class Contestant implements AutoCloseable {
  /** A plan's summary, and its links as well-known text. */
  record Answer(JsonNode summary, List<String> links, double seconds) {}

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String ANSWER = "answer ";

  private final Process jvm;
  private final BufferedReader answers;
  private final PrintStream questions;

  /** Starts the build on this class path, whose reader of files has the given name. */
  Contestant(String classPath, String sourceClass) throws IOException {
    // The release gets this class and its JSON library, and none of today's code.
    List<String> own = List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));
    String benchmarks =
        Stream.concat(Stream.of(own.get(0)), own.stream().filter(jar -> jar.contains("jackson")))
            .collect(Collectors.joining(File.pathSeparator));
    jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx2g",
                "-cp",
                classPath + File.pathSeparator + benchmarks,
                Contestant.class.getName(),
                sourceClass)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    answers = jvm.inputReader(StandardCharsets.UTF_8);
    questions = new PrintStream(jvm.getOutputStream(), true, StandardCharsets.UTF_8);
  }

  Answer plan(Path network, Map<String, String> options, int threads) throws IOException {
    questions.println(
        JSON.writeValueAsString(
            Map.of("network", network.toString(), "options", options, "threads", threads)));
    for (String line = answers.readLine(); line != null; line = answers.readLine()) {
      if (line.startsWith(ANSWER)) {
        JsonNode answer = JSON.readTree(line.substring(ANSWER.length()));
        return new Answer(
            JSON.readTree(answer.get("summary").asText()),
            JSON.convertValue(answer.get("links"), new TypeReference<List<String>>() {}),
            answer.get("seconds").asDouble());
      }
    }
    throw new IOException("The JVM ended without a plan for " + network);
  }

  @Override
  public void close() {
    jvm.destroy();
  }

  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    Class<?> source = Class.forName(args[0]);
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      JsonNode question = JSON.readTree(line);
      Map<String, Object> inputs =
          JSON.convertValue(
              question.get("options"), new TypeReference<HashMap<String, Object>>() {});
      Object file =
          source
              .getMethod("of", Path.class)
              .invoke(null, Path.of(question.get("network").asText()));
      inputs.put("network", source.getMethod("read").invoke(file));
      System.out.println(
          ANSWER + JSON.writeValueAsString(answer(inputs, question.get("threads").asInt())));
    }
  }

  private static Map<String, Object> answer(Map<String, Object> inputs, int threads) {
    System.gc();
    long start = System.nanoTime();
    Map<String, Object> outputs =
        new LinkplanProcessFactory(Limits.wholeMachine().withThreads(threads))
            .create(LinkplanProcessFactory.PLAN)
            .execute(inputs, null);
    double seconds = (System.nanoTime() - start) / 1e9;
    List<String> links = new ArrayList<>();
    try (SimpleFeatureIterator features =
        ((SimpleFeatureCollection) outputs.get("links")).features()) {
      while (features.hasNext()) {
        links.add(features.next().getDefaultGeometry().toString());
      }
    }
    return Map.of("summary", outputs.get("summary").toString(), "links", links, "seconds", seconds);
  }
}
