package io.graphkin.neural.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ai.djl.pytorch.jni.JniUtils;
import ai.djl.util.Utils;
import io.graphkin.GraphkinApplication;
import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.testing.PyTorch;
import java.io.File;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TorchTest {
    /** Runs in a process of its own, which has not got the native library. */
    public static final class WithoutLibrary {
        private WithoutLibrary() {}

        public static void main(String[] unused) throws ClassNotFoundException {
            Class.forName(GraphkinApplication.class.getName());
            System.out.println(
                    "switches " + System.getProperty("ai.djl.offline") + " " + System.getProperty("OPT_OUT_TRACKING"));
            for (int attempt = 0; Boolean.getBoolean("ai.djl.offline") && attempt < 2; attempt++) {
                try {
                    Torch.open(false).close();
                } catch (Fault fault) {
                    System.out.println("attempt " + attempt + ": " + fault.detail());
                }
            }
        }
    }

    @Test
    void theServiceSetsTheSwitchesBeforeAnyDjlClassLoadsAndAMissingLibraryIsExplained(@TempDir Path cache)
            throws Exception {
        String classes = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.contains("pytorch-native"))
                .collect(Collectors.joining(File.pathSeparator));
        var command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-verbose:class",
                WithoutLibrary.class.getName());
        command.environment().putAll(Map.of("CLASSPATH", classes, "DJL_CACHE_DIR", cache.toString()));
        String output = new String(
                command.redirectErrorStream(true).start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(output.indexOf("switches true true")).isBetween(0, output.indexOf(" ai.djl."));
        assertTrue(output.contains("attempt 1: Trained networks need PyTorch's native library"));
    }

    @Test
    void djlKnowsThatItIsOffline() {
        PyTorch.assumeBundled();
        Torch.open(false).close();
        assertTrue(Utils.isOfflineMode());
        assertEquals("true", Utils.getEnvOrSystemProperty("OPT_OUT_TRACKING"));
        assertEquals(1, JniUtils.getNumThreads());
    }

    /** DJL lets go of numbers and sparse entries that the backward pass still needs, unless they are held. */
    @Test
    void gradientsSurviveAGarbageCollection() {
        PyTorch.assumeBundled();
        List<ByteBuffer> overwriting = new ArrayList<>();
        try (var tape = new Tape(
                ParameterStore.trained(Map.of()),
                Tape.PassMode.TRAINING,
                true,
                new SeededRandom(0, 0),
                Execution.UNBOUNDED)) {
            Matrix gradient = tape.gradientAt(new Matrix(2, 1, new double[] {1, 2}), x -> {
                Tensor loss = tape.sparseMatMul(CooMatrix.gather(new int[] {1, 1, 0}), x)
                        .mul(3)
                        .div(2)
                        .maximum(0.1)
                        .square()
                        .sum();
                for (int k = 0; k < 50_000; k++) {
                    if (k % 25_000 == 0) {
                        System.gc();
                    }
                    overwriting.add(ByteBuffer.allocateDirect(8 + k % 48).putDouble(0, 77));
                }
                return loss;
            });
            assertArrayEquals(new double[] {4.5, 18}, gradient.values());
        }
    }
}
