package io.graphkin.web;

import io.graphkin.operation.OperationRegistry;
import io.graphkin.operation.ParseOperation;
import io.graphkin.web.server.Routes;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.function.UnaryOperator;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** The routes that compute. */
@RestController
final class OperationsController {
    private final Exchanges exchanges;
    private final OperationRegistry operations;
    private final ParseOperation parsing;

    OperationsController(Exchanges exchanges, OperationRegistry operations, ParseOperation parsing) {
        this.exchanges = exchanges;
        this.operations = operations;
        this.parsing = parsing;
    }

    @PostMapping({
        "/v1/compare",
        "/v1/diff",
        "/v1/matrix",
        "/v1/features",
        "/v1/embeddings",
        "/v1/node-embeddings",
        "/v1/transport",
        "/v1/evaluate",
        "/v1/cluster",
        "/v1/classify-nodes",
        "/v1/barycenter",
        "/v1/flow",
        "/v1/two-sample-test",
        "/v1/select",
        "/v1/register",
        "/v1/layout",
        "/v1/rvmr",
        "/v1/decode",
        "/v1/sample",
        "/v1/density",
        "/v1/depict"
    })
    void run(HttpServletRequest request, HttpServletResponse response) throws IOException {
        exchanges.run(operations.get(Routes.lastPart(request)), request, response, UnaryOperator.identity());
    }

    @PostMapping("/v1/parse")
    void parse(HttpServletRequest request, HttpServletResponse response) throws IOException {
        exchanges.answer(request, response, exchange -> parsing.parse(exchange.readFile(), exchange.session()));
    }
}
