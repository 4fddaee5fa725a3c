package io.graphkin.web;

import io.graphkin.method.binding.Catalogue;
import io.graphkin.operation.choice.InputKind;
import io.graphkin.support.Fault;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** The catalogue. */
@RestController
final class MethodsController {
    private record MethodList(List<MethodView> methods, List<InputKind.Recommendation> recommended) {}

    private final Catalogue catalogue;

    MethodsController(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @GetMapping("/v1/methods")
    MethodList all() {
        return new MethodList(catalogue.all().stream().map(MethodView::of).toList(), InputKind.recommendations());
    }

    @GetMapping("/v1/methods/{name}")
    MethodView one(@PathVariable String name) {
        return MethodView.of(catalogue.named(name, Fault.Code.NOT_FOUND));
    }
}
