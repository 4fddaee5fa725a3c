package io.graphkin.web.server;

import java.time.Duration;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.ApplicationContext;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** On shutdown a replica turns unready at once. This keeps it serving until the load balancer has noticed. */
@Component
public final class ShutdownDelay {
    private final Duration delay;
    private final ApplicationContext context;

    ShutdownDelay(@Value("${graphkin.shutdown-delay:0s}") Duration delay, ApplicationContext context) {
        this.delay = delay;
        this.context = context;
    }

    @EventListener
    @Order(0)
    void linger(ContextClosedEvent event) throws InterruptedException {
        // A separate management port has a context of its own, whose closing is announced here too.
        if (event.getApplicationContext().equals(context)) {
            Thread.sleep(delay.toMillis());
        }
    }
}
