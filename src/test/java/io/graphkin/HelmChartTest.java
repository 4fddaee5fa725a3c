package io.graphkin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.marcnuri.helm.Helm;
import com.marcnuri.helm.LintResult;
import io.graphkin.testing.Databases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lints and renders the chart. What it renders is left in target/helm, where CI holds it to the Kubernetes schemas. */
class HelmChartTest {
    private static final Helm CHART = new Helm(Path.of("helm/graphkin"));

    private static String render(String name, String values) throws IOException {
        Path file = Files.writeString(Databases.folder().resolve("values.yaml"), values);
        String manifests = CHART.template()
                .withName("test")
                .withKubeVersion("1.30.0")
                .withValuesFile(file)
                .call();
        Files.writeString(Files.createDirectories(Path.of("target", "helm")).resolve(name + ".yaml"), manifests);
        return manifests;
    }

    private static List<String> kinds(String manifests) {
        return manifests
                .lines()
                .filter(line -> line.startsWith("kind: "))
                .map(line -> line.substring(6))
                .toList();
    }

    @Test
    void itPassesTheLinter() {
        LintResult result = CHART.lint().strict().call();
        assertFalse(result.isFailed(), result.getMessages()::toString);
    }

    @Test
    void byDefaultItIsOneGuardedReplicaOnAVolume() throws IOException {
        String manifests = render("default", "{}");
        assertThat(kinds(manifests))
                .containsExactlyInAnyOrder("Deployment", "Service", "PersistentVolumeClaim", "NetworkPolicy");
        assertThat(manifests)
                .contains("replicas: 1", "type: Recreate", "key: write-keys", "readOnlyRootFilesystem: true");
    }

    @Test
    void aClusterHasEveryPart() throws IOException {
        String manifests = render("cluster", """
                database: {url: "jdbc:postgresql://db/graphkin"}
                redis: {host: redis, secret: redis}
                access: {oauth2: {issuerUri: "https://issuer.example", audience: graphkin}, allowedOrigins: [a, b]}
                workers: {enabled: true}
                autoscaling: {enabled: true}
                ingress: {enabled: true, host: graphkin.example, tlsSecret: tls}
                serviceMonitor: {enabled: true, labels: {release: monitoring}}
                networkPolicy: {egress: [{ports: [{port: 5432}]}]}
                env: [{name: GRAPHKIN_WORKERS, value: "4"}]
                """);
        assertThat(kinds(manifests))
                .contains(
                        "Ingress", "HorizontalPodAutoscaler", "PodDisruptionBudget", "ServiceMonitor", "PrometheusRule")
                .doesNotContain("PersistentVolumeClaim");
        assertThat(manifests)
                .contains(
                        "GRAPHKIN_JOBS_RUN, value: \"false\"",
                        "GRAPHKIN_JOBS_RUN, value: \"true\"",
                        "value: \"a,b\"",
                        "proxy-body-size: 256m",
                        "proxy-buffering: \"off\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            replicas: 2                    | Only one pod can open H2
            workers: {enabled: true}       | Only one pod can open H2
            autoscaling: {enabled: true}   | Only one pod can open H2
            access: {keysSecret: ""}       | access.open
            replica: 2                     | replica
            """)
    void unsafeOrMisspeltValuesAreRefused(String values, String reason) {
        assertThatThrownBy(() -> render("refused", values)).hasMessageContaining(reason);
    }
}
