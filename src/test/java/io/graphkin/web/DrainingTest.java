package io.graphkin.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.graphkin.testing.Api;
import io.graphkin.web.server.ShutdownDelay;
import java.util.Arrays;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The delay is longer than any test, and an interrupt stands in for its end, so that no test races the clock. */
class DrainingTest {
    private static final String DELAY = "graphkin.shutdown-delay=1h";
    private static final String QUIET = "logging.level.org.springframework.boot=off";

    private Thread closing;

    private void beginToClose(Api api) {
        closing = new Thread(api::close);
        closing.start();
        Api.eventually(() -> Arrays.stream(closing.getStackTrace())
                .anyMatch(frame -> frame.getClassName().equals(ShutdownDelay.class.getName())));
    }

    @AfterEach
    void endTheDelay() throws InterruptedException {
        closing.interrupt();
        closing.join();
    }

    @Test
    void aStoppingReplicaTurnsUnreadyAndStillServes() {
        var api = new Api(DELAY, QUIET);
        api.get("/actuator/health/readiness").ok();

        beginToClose(api);

        assertEquals(503, api.get("/actuator/health/readiness").status());
        assertEquals(3, api.value("wasserstein", "", "{'points':[[1]]}", "{'points':[[4]]}"));
    }

    @Test
    void aSeparateManagementPortAddsNoSecondDelay() throws InterruptedException {
        beginToClose(new Api(DELAY, QUIET, "management.server.port=0", "management.server.address=127.0.0.1"));

        closing.interrupt();
        closing.join(60_000);

        assertFalse(closing.isAlive());
    }
}
