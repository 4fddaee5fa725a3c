package io.graphkin.operation.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.request.RequestSources;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.testing.Api;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class LoadedModelTest {
    @Test
    void requestsShareAStoredModelsMethodForTheUsesThatItSuits() {
        Api api = Api.shared();
        String fit = "{'name':'kept-open','method':'linear-wasserstein','input':{'items':[{'points':[[1]]}]}}";
        api.awaitJob(api.submit("{'fit':" + fit + "}"), "succeeded");
        Function<MethodDescriptor.Use, ConfiguredMethod> request = use -> {
            RequestSources sources = api.bean(RequestSources.Factory.class).of(Execution.UNBOUNDED);
            return sources.model(sources.pin("kept-open")).method(api.bean(Catalogue.class), use);
        };

        assertSame(request.apply(MethodDescriptor.Use.COMPARE), request.apply(MethodDescriptor.Use.EMBEDDINGS));
        assertEquals(
                Fault.Code.UNSUPPORTED_OPERATION,
                assertThrows(Fault.class, () -> request.apply(MethodDescriptor.Use.FEATURES))
                        .code());
    }
}
