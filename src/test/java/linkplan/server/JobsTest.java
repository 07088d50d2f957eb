package linkplan.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static linkplan.server.Gate.echo;
import static linkplan.server.Requests.STORED;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import linkplan.server.message.HttpLimits;
import linkplan.server.wps.Catalog;
import org.junit.jupiter.api.Test;

/** Status, dismissal, the queue, and what is kept afterwards. */
class JobsTest {
  private final Gate gate = new Gate();

  /** One worker, a queue of two, and room for three results of 1,000 bytes in all. */
  private Host host(Duration keep) {
    return new Host(
        gate, Catalog.samplesOnly(), new HttpLimits(4000, 4000, 6000, 1, 2, 3, 1000, keep));
  }

  private Host host() {
    return host(Duration.ofHours(1));
  }

  private static Answer dismiss(Host host, Answer job) {
    return host.get(job.statusLocation().replace("GetExecutionStatus", "Dismiss"));
  }

  private static Answer awaitProgress(Host host, Answer job) {
    return host.await(job, now -> now.at("//@percentCompleted").equals("48"));
  }

  @Test
  void aJobIsAcceptedThenStartedThenSucceeds() {
    try (Host host = host()) {
      Answer first = host.post(echo("one", STORED));
      Answer second = host.post(echo("two", STORED));

      assertThat(first.state()).isEqualTo("ProcessAccepted");
      assertThat(awaitProgress(host, first).at("//ProcessStarted")).isEqualTo("Waiting <here>");
      assertThat(host.get(second.statusLocation()).state()).isEqualTo("ProcessAccepted");
      gate.open = true;
      assertThat(host.get(host.await(second).reference("text")).text()).isEqualTo("two");
    }
  }

  @Test
  void dismissalStopsARunningJobAndAQueuedOneNeverStarts() {
    try (Host host = host()) {
      Answer running = host.post(echo("running", STORED));
      Answer queued = host.post(echo("queued", STORED));
      Answer next = host.post(echo("next", STORED));
      awaitProgress(host, running);

      dismiss(host, queued);
      assertThat(host.post(echo("in its place", STORED)).state()).isEqualTo("ProcessAccepted");
      assertThat(dismiss(host, running).error())
          .isEqualTo("The process execution has been dismissed");
      awaitProgress(host, next);

      assertThat(gate.stopped).hasValue(1);
      assertThat(gate.started).hasValue(2);
      assertThat(host.get(running.statusLocation()).state()).isEqualTo("ProcessFailed");
    }
  }

  @Test
  void aClientThatStopsWaitingFreesItsWorker() throws IOException {
    try (Host host = host()) {
      try (Socket socket = new Socket(host.url().getHost(), host.url().getPort())) {
        String get = "GET /" + Host.WPS + "Execute&identifier=test:Echo&DataInputs=text=x";
        socket
            .getOutputStream()
            .write((get + " HTTP/1.1\r\nHost: localhost\r\n\r\n").getBytes(UTF_8));
        for (int i = 0; i < 6000 && gate.started.get() == 0; i++) {
          LockSupport.parkNanos(10_000_000);
        }
      }
      awaitProgress(host, host.post(echo("next", STORED)));

      assertThat(gate.stopped).hasValue(1);
    }
  }

  @Test
  void dismissingAFinishedJobDropsItsResults() {
    gate.open = true;
    try (Host host = host()) {
      Answer done = host.await(host.post(echo("secret", STORED)));
      dismiss(host, done);

      assertThat(host.get(done.reference("text")).status()).isEqualTo(404);
    }
  }

  @Test
  void ofTwentyJobsAtOnceThoseBeyondTheQueueAreRefused() {
    HttpLimits limits = new HttpLimits(4000, 4000, 1 << 20, 1, 2, 3, 1000, Duration.ofHours(1));
    try (Host host = new Host(gate, Catalog.samplesOnly(), limits)) {
      List<Answer> answers =
          IntStream.range(0, 20)
              .mapToObj(
                  i ->
                      CompletableFuture.supplyAsync(
                          () -> host.post(echo("job", STORED)), task -> new Thread(task).start()))
              .toList()
              .stream()
              .map(CompletableFuture::join)
              .toList();

      assertThat(answers.stream().filter(answer -> answer.status() == 503))
          .hasSize(17)
          .allMatch(answer -> answer.code().equals("ServerBusy"))
          .allMatch(answer -> answer.error().contains("queue of 2 jobs is full"));
      assertThat(host.get(Host.WPS + "GetCapabilities").status()).isEqualTo(200);
      gate.open = true;
      assertThat(answers.stream().filter(answer -> answer.status() == 200))
          .allMatch(answer -> host.await(answer).state().equals("ProcessSucceeded"));
    }
  }

  @Test
  void waitingRequestsShareAnAllowanceThatComesBack() {
    try (Host host = host()) {
      String large = echo("x", STORED) + " ".repeat(3000);
      Answer first = host.post(large);

      assertThat(host.post(large).error()).contains("busy", "6000 bytes");
      gate.open = true;
      host.await(first);
      for (int i = 0; i < 5; i++) {
        assertThat(host.await(host.post(large)).state()).isEqualTo("ProcessSucceeded");
      }
    }
  }

  @Test
  void theOldestResultsMakeRoomByCountAndBySize() {
    gate.open = true;
    try (Host host = host()) {
      List<Answer> small =
          IntStream.range(0, 4).mapToObj(i -> host.await(host.post(echo("x", STORED)))).toList();
      assertThat(small.stream().map(job -> host.get(job.reference("text")).status()))
          .containsExactly(404, 200, 200, 200);

      Answer older = host.await(host.post(echo("x".repeat(600), STORED)));
      Answer newer = host.await(host.post(echo("x".repeat(600), STORED)));
      assertThat(host.get(older.statusLocation()).error()).contains("last 3 jobs", "1000 bytes");
      assertThat(host.get(newer.reference("text")).status()).isEqualTo(200);
    }
  }

  @Test
  void aResultTooLargeToKeepIsRefused() {
    gate.open = true;
    try (Host host = host()) {
      assertThat(host.await(host.post(echo("x".repeat(1001), STORED))).error())
          .contains("larger than the 1000 bytes");
    }
  }

  @Test
  void resultsExpire() {
    gate.open = true;
    try (Host host = host(Duration.ZERO)) {
      Answer gone = host.await(host.post(echo("x", STORED)), now -> now.status() == 404);

      assertThat(gone.error()).contains("Unknown execution id");
    }
  }

  @Test
  void closingTheServerStopsItsJobs() {
    try (Host host = host()) {
      awaitProgress(host, host.post(echo("x", STORED)));
    }
    assertThat(gate.stopped).hasValue(1);
  }
}
