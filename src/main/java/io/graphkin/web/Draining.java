package io.graphkin.web;

import java.time.Duration;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** On shutdown a replica turns unready at once. This keeps it serving until the load balancer has noticed. */
@Component
final class Draining {
    private final Duration delay;

    Draining(@Value("${graphkin.shutdown-delay:0s}") Duration delay) {
        this.delay = delay;
    }

    @EventListener(ContextClosedEvent.class)
    @Order(0)
    void linger() throws InterruptedException {
        Thread.sleep(delay.toMillis());
    }
}
