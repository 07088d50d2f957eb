package linkplan.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import linkplan.Program;

/** A standalone Spark master, and a worker with room for two executors, all on loopback. */
final class Cluster implements AutoCloseable {
  private static final Path HOME = Path.of(System.getProperty("spark.home"));
  private static final Path JAR = Path.of("target/linkplan-spark.jar").toAbsolutePath();
  private static final String LOOPBACK = "127.0.0.1";
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1";
  private static final Duration PATIENCE = Duration.ofMinutes(4);

  private final Path folder;
  private final List<Process> processes = new ArrayList<>();
  private String master = "";

  Cluster(Path folder) {
    this.folder = folder;
  }

  void start() throws IOException {
    String[] onLoopback = {"--host", LOOPBACK, "--port", "0", "--webui-port", "0"};
    launch("master", folder, "org.apache.spark.deploy.master.Master", Stream.of(onLoopback));
    Pattern address = Pattern.compile("spark://127\\.0\\.0\\.1:[1-9]\\d*");
    await("the master's address", () -> address.matcher(log("master")).find());
    Matcher found = address.matcher(log("master"));
    master = found.find() ? found.group() : "";
    Stream<String> room =
        Stream.of("--cores", "2", "--memory", "2g", "--work-dir", folder + "/work", master);
    launch(
        "worker",
        folder,
        "org.apache.spark.deploy.worker.Worker",
        Stream.concat(Stream.of(onLoopback), room));
  }

  /**
   * What spark-submit does. The executors run in other folders, where no relative path is valid.
   */
  Process submit(String name, Path from, String... arguments) throws IOException {
    Stream<String> settings =
        Stream.of(
                "spark.executor.cores=1",
                "spark.executor.memory=700m",
                "spark.executor.extraJavaOptions=" + QUICK_START,
                "spark.driver.host=" + LOOPBACK,
                "spark.ui.enabled=false",
                "spark.cores.max=2",
                "spark.scheduler.minRegisteredResourcesRatio=1")
            .flatMap(setting -> Stream.of("--conf", setting));
    Stream<String> all =
        Stream.of(
                Stream.of("--master", master),
                settings,
                Stream.of(JAR.toString()),
                Stream.of(arguments))
            .flatMap(part -> part);
    return launch(name, from, "org.apache.spark.deploy.SparkSubmit", all);
  }

  List<ProcessHandle> executors() {
    return processes.get(1).children().toList();
  }

  private Process launch(String name, Path from, String main, Stream<String> arguments)
      throws IOException {
    ProcessBuilder command =
        Program.command(
            Program.javaBinary(),
            QUICK_START,
            "-Xmx1g",
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
            "--add-opens=java.base/java.nio=ALL-UNNAMED",
            "--add-opens=java.base/java.lang=ALL-UNNAMED",
            "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED",
            "--add-opens=java.base/java.util=ALL-UNNAMED",
            "-Dspark.master.rest.enabled=false",
            "-Dspark.local.dir=" + folder.resolve("scratch"),
            "-cp",
            HOME.resolve("jars") + "/*",
            main);
    arguments.forEach(command.command()::add);
    command
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME", HOME.toString(),
                "SPARK_SCALA_VERSION", System.getProperty("scala.binary"),
                "SPARK_LOCAL_IP", LOOPBACK,
                "SPARK_LOCAL_HOSTNAME", LOOPBACK,
                "JAVA_HOME", System.getProperty("java.home")));
    command.directory(from.toFile()).redirectErrorStream(true);
    processes.add(command.redirectOutput(folder.resolve(name + ".log").toFile()).start());
    return processes.get(processes.size() - 1);
  }

  String log(String name) {
    try {
      return new String(Files.readAllBytes(folder.resolve(name + ".log")), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void await(String what, BooleanSupplier reached) {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!reached.getAsBoolean()) {
      assertThat(Instant.now()).as("waiting for %s", what).isBefore(deadline);
      LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
    }
  }

  @Override
  public void close() {
    for (Process process : processes) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
