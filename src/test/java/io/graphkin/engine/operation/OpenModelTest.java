package io.graphkin.engine.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.graphkin.method.Catalogue;
import io.graphkin.method.Configured;
import io.graphkin.method.Descriptor;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.testing.Api;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class OpenModelTest {
    @Test
    void requestsShareAStoredModelsMethodForTheUsesThatItSuits() {
        Api api = Api.shared();
        String fit = "{'name':'kept-open','method':'linear-wasserstein','input':{'items':[{'points':[[1]]}]}}";
        api.awaitJob(api.submit("{'fit':" + fit + "}"), "succeeded");
        Function<Descriptor.Use, Configured> request = use -> {
            Sources sources = api.bean(Sources.Factory.class).of(Execution.UNBOUNDED);
            return sources.model(sources.pin("kept-open")).method(api.bean(Catalogue.class), use);
        };

        assertSame(request.apply(Descriptor.Use.COMPARE), request.apply(Descriptor.Use.EMBEDDINGS));
        assertEquals(
                Fault.Code.UNSUPPORTED_OPERATION,
                assertThrows(Fault.class, () -> request.apply(Descriptor.Use.FEATURES))
                        .code());
    }
}
