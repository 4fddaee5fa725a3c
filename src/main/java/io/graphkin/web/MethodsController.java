package io.graphkin.web;

import io.graphkin.method.binding.Catalogue;
import io.graphkin.support.Fault;
import java.util.List;
import java.util.Map;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** The catalogue. */
@RestController
final class MethodsController {
    private final Catalogue catalogue;

    MethodsController(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @GetMapping("/v1/methods")
    Map<String, List<MethodView>> all() {
        return Map.of("methods", catalogue.all().stream().map(MethodView::of).toList());
    }

    @GetMapping("/v1/methods/{name}")
    MethodView one(@PathVariable String name) {
        return MethodView.of(catalogue.named(name, Fault.Code.NOT_FOUND));
    }
}
