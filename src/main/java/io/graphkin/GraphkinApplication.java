package io.graphkin;

import static java.util.Objects.requireNonNull;

import io.graphkin.math.Loops;
import io.graphkin.neural.tensor.DjlSystemProperties;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;

/** Starts the service. */
@SpringBootApplication
@ConfigurationPropertiesScan
public class GraphkinApplication {
    static {
        DjlSystemProperties.set();
    }

    public static void main(String[] args) {
        // Choosing the loops loads the Vector API's module, which must happen before the framework scans classes.
        requireNonNull(Loops.ACTIVE);
        SpringApplication.run(GraphkinApplication.class, args);
    }
}
