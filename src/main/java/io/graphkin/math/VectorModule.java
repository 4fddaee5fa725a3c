package io.graphkin.math;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Finds out whether this JVM can run the Vector API efficiently, and loads its module if necessary. */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";
    private static final System.Logger LOG = System.getLogger(VectorModule.class.getName());

    private VectorModule() {}

    static Loops chooseLoops() {
        if (!Boolean.parseBoolean(System.getProperty("graphkin.simd", "true"))) {
            return new ScalarLoops();
        }
        try {
            load();
            if (compilesVectors() && VectorLoops.suitsProcessor()) {
                return new VectorLoops();
            }
            LOG.log(
                    System.Logger.Level.WARNING,
                    "Using scalar loops: vectors need the C2 compiler and a processor with FMA");
        } catch (ReflectiveOperationException | LinkageError | RuntimeException e) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "Using scalar loops; start Java with --add-modules={0} ({1})",
                    NAME,
                    e);
        }
        return new ScalarLoops();
    }

    /** A jar's manifest cannot add a module, but it can export the internal class that loads one. */
    private static void load() throws ReflectiveOperationException {
        if (ModuleLayer.boot().findModule(NAME).isEmpty()) {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
        }
    }

    /** Without C2 or fused multiply-add the API is emulated, which is far slower than scalar code. */
    private static boolean compilesVectors() {
        var options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return options.getVMOption("TieredStopAtLevel").getValue().equals("4")
                && options.getVMOption("UseFMA").getValue().equals("true");
    }
}
