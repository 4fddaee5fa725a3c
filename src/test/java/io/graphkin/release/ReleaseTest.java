package io.graphkin.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.testing.Api;
import io.graphkin.testing.Databases;
import io.graphkin.testing.PyTorch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Holds this build to what the release answered and stored. {@code bench/run release} recorded the files from the
 * release's jar, and they must never be written again: a later release adds a folder.
 */
class ReleaseTest {
    private static final Path RELEASE = Path.of("src/test/resources/releases/235e92d");
    private static final int RELEASED_VERSION = 1;

    /** Sums run in another order on other processors, and a root near 0 turns 1e-16 into 1e-8. */
    private static final double TOLERANCE = 1e-7;

    /** Networks compute in single precision. */
    private static final double NETWORK_TOLERANCE = 1e-3;

    /** The raised version of each corrected method. */
    private static Map<String, Integer> corrections() throws IOException {
        return Files.readAllLines(RELEASE.resolveSibling("corrections.psv")).stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split(" \\| "))
                .filter(columns -> columns.length == 3 && !columns[2].isBlank())
                .collect(Collectors.toMap(columns -> columns[0], columns -> Integer.parseInt(columns[1]), Math::max));
    }

    @Test
    void aVersionIsRaisedOnlyWithItsReason() throws IOException {
        Map<String, Integer> raised = Api.shared().bean(Catalogue.class).all().stream()
                .filter(method -> method.spec().version() != RELEASED_VERSION)
                .collect(Collectors.toMap(
                        MethodDescriptor::name, method -> method.spec().version()));

        assertEquals(corrections(), raised);
    }

    @TestFactory
    Stream<DynamicTest> methodsKeepTheirParametersAndValues() throws IOException {
        return replay("methods.jsonl", new Api());
    }

    @TestFactory
    Stream<DynamicTest> theStoreOpensWholeAndAnswersAsItDid() throws IOException {
        return replay("store.jsonl", new Api(Databases.copyOf(RELEASE), "graphkin.jobs.retention=36500d"));
    }

    private static Stream<DynamicTest> replay(String file, Api api) throws IOException {
        Map<String, Integer> corrections = corrections();
        List<RecordedCall> calls = RecordedCall.readAll(RELEASE.resolve(file));
        return calls.stream()
                .map(call -> DynamicTest.dynamicTest(call.toString(), () -> {
                    if (!call.isGet() && usesNetwork(call)) {
                        PyTorch.assumeBundled();
                    }
                    boolean corrected = call.methods().stream().anyMatch(corrections::containsKey);
                    var compatibility = new Compatibility(tolerance(call), corrected);
                    assertThat(compatibility.breaks(call.answer(), call.replay(api)))
                            .isEmpty();
                }))
                .onClose(api::close);
    }

    private static boolean usesNetwork(RecordedCall call) {
        return call.path().startsWith("/v1/models/network")
                || call.methods().stream().anyMatch(PyTorch::isNeededBy);
    }

    /** The entropic search stops at another step where the processor's vectors have another width. */
    private static double tolerance(RecordedCall call) {
        if (usesNetwork(call)) {
            return NETWORK_TOLERANCE;
        }
        return call.methods().contains("entropic-gromov-wasserstein") ? 1e-4 : TOLERANCE;
    }
}
