package io.graphkin.operation.choice;

import io.graphkin.data.Item;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Fault;
import java.util.List;
import java.util.function.Function;

/** Applies the rules of {@link InputKind} to a request. */
public final class MethodChoice {
    public static final String AUTO = "auto";

    /** Of a collection, only its first items are looked at. */
    private static final int STORED_ITEMS = 16;
    /** Beyond this, methods that solve a problem for each pair are left out of an evaluation. */
    private static final int MAX_ITEMS_FOR_PAIRS = 2000;

    /** The methods to evaluate, and why. */
    public record Shortlist(List<String> methods, String reason) {}

    private MethodChoice() {}

    /** Whether the request leaves the method to the service. Throws if it has parameters all the same. */
    public static boolean isWanted(Request request) {
        boolean wanted = request.find(Field.MODEL).isEmpty()
                && request.find(Field.METHOD).orElse(AUTO).equals(AUTO);
        if (wanted && !request.params().isEmpty()) {
            throw new Fault(Fault.Code.INVALID_REQUEST, "params belong to one method; name it in method.", "/method");
        }
        return wanted;
    }

    /** The request with a method for comparing two items, if it named none. */
    public static Request forPair(Request request) {
        return choose(request, kind -> kind.forPair);
    }

    /** The request with a method that is fast enough for many pairs, if it named none. */
    public static Request forMany(Request request) {
        return choose(request, kind -> kind.forMany);
    }

    private static Request choose(Request request, Function<InputKind, InputKind.Choice> column) {
        if (!isWanted(request)) {
            return request;
        }
        InputKind kind = InputKind.of(new ItemSample(request.someItems(STORED_ITEMS)));
        InputKind.Choice choice = column.apply(kind);
        return request.withMethod(
                choice.method, "For " + kind.description + ", " + choice.method + " " + choice.effect + ".");
    }

    /** A {@code linear} predictor can use only methods with vectors. */
    public static Shortlist forLearning(List<Item> items, boolean linear, Catalogue catalogue) {
        InputKind kind = InputKind.of(new ItemSample(items));
        List<String> withVectors = kind.forLearning.stream()
                .filter(name -> hasVectors(catalogue.named(name, Fault.Code.UNKNOWN_METHOD)))
                .toList();
        List<String> methods = (items.size() <= MAX_ITEMS_FOR_PAIRS && !linear) || withVectors.isEmpty()
                ? kind.forLearning
                : withVectors;
        return new Shortlist(
                methods,
                "For " + kind.description + ", the inner folds chose among " + String.join(", ", methods) + ".");
    }

    private static boolean hasVectors(MethodDescriptor method) {
        return method.suits(MethodDescriptor.Use.FEATURES) || method.suits(MethodDescriptor.Use.EMBEDDINGS);
    }
}
