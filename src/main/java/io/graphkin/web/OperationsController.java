package io.graphkin.web;

import static java.util.Objects.requireNonNull;

import io.graphkin.operation.Operation;
import io.graphkin.operation.ParseOperation;
import io.graphkin.operation.request.Request;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** The routes that compute. */
@RestController
final class OperationsController {
    private final Exchanges exchanges;
    private final Map<String, Operation> operations;
    private final ParseOperation parsing;

    OperationsController(Exchanges exchanges, List<Operation> operations, ParseOperation parsing) {
        this.exchanges = exchanges;
        this.operations = operations.stream()
                .collect(Collectors.toMap(operation -> "/v1/" + operation.name(), operation -> operation));
        this.parsing = parsing;
    }

    @PostMapping({
        "/v1/compare",
        "/v1/matrix",
        "/v1/features",
        "/v1/embeddings",
        "/v1/node-embeddings",
        "/v1/transport",
        "/v1/evaluate",
        "/v1/cluster",
        "/v1/barycenter",
        "/v1/flow",
        "/v1/two-sample-test",
        "/v1/select",
        "/v1/register",
        "/v1/layout",
        "/v1/rvmr",
        "/v1/decode",
        "/v1/sample",
        "/v1/density"
    })
    void run(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Operation operation = requireNonNull(operations.get(Exchange.route(request)));
        AnswerFormat format = AnswerFormat.negotiate(request, operation.answersWithTable());
        try (Exchange exchange = exchanges.open(request, response)) {
            Request fields = exchange.readJson((json, sources) -> Request.read(json, operation, sources));
            exchange.send(operation.run(fields, exchange.session()), format);
        }
    }

    @PostMapping("/v1/parse")
    void parse(HttpServletRequest request, HttpServletResponse response) throws IOException {
        exchanges.answer(request, response, exchange -> parsing.parse(exchange.readFile(), exchange.session()));
    }
}
