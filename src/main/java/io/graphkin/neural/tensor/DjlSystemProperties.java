package io.graphkin.neural.tensor;

/**
 * Keeps DJL from contacting any host. This class must not refer to any DJL class, so that it can run before they load.
 */
public final class DjlSystemProperties {
    private DjlSystemProperties() {}

    /** Without these, DJL asks a cloud metadata address, sends telemetry and downloads native libraries. */
    public static void set() {
        System.setProperty("ai.djl.offline", "true");
        System.setProperty("OPT_OUT_TRACKING", "true");
        // Our engine shares out the cores itself, and a single thread always adds numbers in the same order.
        System.setProperty("ai.djl.pytorch.num_threads", "1");
        System.setProperty("ai.djl.pytorch.num_interop_threads", "1");
    }
}
