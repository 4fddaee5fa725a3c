package io.graphkin.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.graphkin.method.binding.Catalogue;
import io.graphkin.support.Fault;

/** Skips the tests of networks where the build bundles no native library. One that is bundled must load. */
public final class PyTorch {
    private PyTorch() {}

    public static boolean isBundled() {
        return PyTorch.class.getResource("/native/lib/pytorch.properties") != null;
    }

    public static void assumeBundled() {
        assumeTrue(isBundled(), "this build has no native PyTorch library");
    }

    /** Whether the method of this name is a network. */
    public static boolean isNeededBy(String method) {
        Catalogue catalogue = Api.shared().bean(Catalogue.class);
        return catalogue
                .named(method, Fault.Code.UNKNOWN_METHOD)
                .type()
                .getPackageName()
                .endsWith(".neural");
    }
}
