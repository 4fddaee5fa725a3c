package io.graphkin.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Runs the memory half of {@link ForecastCheck} at small sizes, in a JVM whose heap no other test disturbs. */
class MemoryForecastTest {
    @Test
    void noMethodUsesMoreMemoryThanItForecasts() throws Exception {
        Process check = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx512m",
                        "-XX:+UseSerialGC",
                        "-XX:MarkSweepDeadRatio=0",
                        "-XX:TieredStopAtLevel=1",
                        "-Dai.djl.offline=true",
                        "-DOPT_OUT_TRACKING=true",
                        "-cp",
                        System.getProperty("java.class.path"),
                        ForecastCheck.class.getName(),
                        "--memory")
                .redirectErrorStream(true)
                .start();

        String report = new String(check.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(check.waitFor()).as(report).isZero();
        assertThat(report).contains("Misses: 0");
    }
}
