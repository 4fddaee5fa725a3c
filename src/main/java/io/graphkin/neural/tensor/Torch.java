package io.graphkin.neural.tensor;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.ndarray.NDManager;
import ai.djl.pytorch.jni.JniUtils;
import ai.djl.util.Utils;
import io.graphkin.support.Fault;

/** Loads the native library when a network first needs it. */
final class Torch {
    static {
        DjlSystemProperties.set();
    }

    private Torch() {}

    /** A scope for the calling thread's tensors. Throws a fault on a platform that has no library. */
    static NDManager open(boolean withGradients) {
        if (!Utils.isOfflineMode()) {
            throw new Fault(
                    Fault.Code.UNSUPPORTED_OPERATION,
                    "The service's environment sets DJL_OFFLINE to false, which would let the tensor library contact other hosts; unset it.");
        }
        try {
            NDManager manager = Engine.getEngine("PyTorch").newBaseManager(Device.cpu());
            // Both settings belong to the thread.
            JniUtils.setNumThreads(1);
            JniUtils.setGradMode(withGradients);
            return manager;
        } catch (RuntimeException | LinkageError e) {
            System.getLogger(Torch.class.getName()).log(System.Logger.Level.WARNING, "PyTorch did not load", e);
            throw new Fault(
                    Fault.Code.UNSUPPORTED_OPERATION,
                    "Trained networks need PyTorch's native library, which did not load on "
                            + System.getProperty("os.name")
                            + " " + System.getProperty("os.arch")
                            + ". Build the service without torch.skip on a platform that has one, and let it write to DJL_CACHE_DIR; its log has the cause.");
        }
    }
}
