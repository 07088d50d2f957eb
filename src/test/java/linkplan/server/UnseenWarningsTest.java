package linkplan.server;

import static linkplan.server.Requests.U;
import static linkplan.server.Requests.complex;
import static linkplan.server.Requests.document;
import static linkplan.server.Requests.execute;
import static linkplan.server.Requests.network;
import static linkplan.server.Requests.output;
import static linkplan.server.Requests.plan;
import static linkplan.server.Requests.raw;
import static linkplan.server.Requests.reference;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** A warning that makes a plan meaningless either reaches the client or stops the job. */
class UnseenWarningsTest {
  private static final String BARRIER_IN_ANOTHER_COUNTRY =
      complex("barriers", "{\"type\":\"LineString\",\"coordinates\":[[2.1,41.3],[2.2,41.4]]}");

  @Test
  void onlyARequestThatTakesTheSummaryOrTheReportGetsItsPlan() {
    String inputs = network(U) + BARRIER_IN_ANOTHER_COUNTRY;
    String chained = reference("links", "http://geoserver/wps", plan(inputs, raw("links", "")));
    try (Host host = Host.plain()) {
      for (String request :
          new String[] {
            plan(inputs, raw("links", "")),
            plan(inputs, document("", output("links", ""))),
            execute("linkplan:Evaluate", network(U) + chained, raw("summary", ""))
          }) {
        assertThat(host.post(request).error()).contains("nowhere near", "returns no warnings");
      }
      assertThat(host.post(plan(inputs, raw("summary", ""))).text())
          .contains("nowhere near", "\"links\": 1");
      assertThat(
              host.post(plan(inputs, document("", output("links", ""), output("report", ""))))
                  .state())
          .isEqualTo("ProcessSucceeded");
    }
  }
}
