package io.graphkin.format.graph;

import io.graphkin.data.Item;
import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.ReadOptions;
import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes an item of arrays with the names that PyTorch Geometric, OGB and Hugging Face give them. */
public final class GraphArrays {
    public static final String EDGES = "edge_index";

    private GraphArrays() {}

    /** {@code arrays} gives the numbers of each of {@code names}; a list is one column. */
    public static Item toItem(List<String> names, Function<String, Matrix> arrays, ReadContext readContext) {
        if (!names.contains(EDGES)) {
            throw new Fault(Fault.Code.INVALID_FILE, "This record has no edge_index of numbers.");
        }
        ReadOptions options = readContext.options();
        int features = options.chooseField(
                ReadOption.FEATURES, names, List.of("x", "node_feat", "node_features", "node_attr", "features", "pos"));
        int weights = options.chooseField(ReadOption.WEIGHT, names, List.of("edge_weight", "edge_attr", "edge_feat"));
        int target = options.chooseField(ReadOption.TARGET, names, List.of("y", "label", "labels", "target"));
        Set<Integer> used =
                new HashSet<>(List.of(features, weights, target, names.indexOf(EDGES), names.indexOf("num_nodes")));
        readContext.warnIgnored(
                "arrays",
                IntStream.range(0, names.size())
                        .filter(index -> !used.contains(index))
                        .mapToObj(names::get)
                        .toList());
        int nodeCount = -1;
        if (names.contains("num_nodes")) {
            double[] stated = arrays.apply("num_nodes").values();
            if (stated.length != 1 || !(stated[0] >= 0) || stated[0] != (int) stated[0]) {
                throw new Fault(Fault.Code.INVALID_FILE, "num_nodes must be one whole number.");
            }
            nodeCount = (int) stated[0];
        }
        var graph = new EdgeIndexGraph(
                arrays.apply(EDGES),
                nodeCount,
                features < 0 ? null : arrays.apply(names.get(features)),
                weights < 0 ? null : arrays.apply(names.get(weights)));
        return new Item(
                graph.toGraph(readContext),
                null,
                null,
                target < 0 ? null : target(arrays.apply(names.get(target)).values(), readContext),
                null);
    }

    /** The single number among {@code values}; none if it is missing or there are several. */
    private static @Nullable Object target(double[] values, ReadContext readContext) {
        if (values.length > 1) {
            readContext.warn(
                    "The labels were ignored: an item has one target, but there are several values for a graph.");
        }
        return values.length != 1 || Double.isNaN(values[0])
                ? null
                : InputNumbers.numberOrText(String.valueOf(values[0]));
    }
}
