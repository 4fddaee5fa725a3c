package io.graphkin.operation.matrix;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.Item;
import io.graphkin.engine.Session;
import io.graphkin.method.PairMethod;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.operation.compare.Pairs;
import io.graphkin.operation.request.InputWarnings;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.ItemSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Looks over the items of a matrix that is too large to hold at once, a few at a time. It makes the checks and gathers
 * the warnings that the direct operation would, and forecasts the work.
 */
public final class MatrixForecast {
    private final ConfiguredMethod method;
    private final InputWarnings warnings;
    private final Map<String, List<String>> ids = new HashMap<>();
    private @Nullable Inputs first;
    private double items;
    private double nanosSum;
    private double bytesSum;

    MatrixForecast(ConfiguredMethod method) {
        this.method = method;
        warnings = new InputWarnings(method);
    }

    /** Adds the next items of the field {@code rows} or {@code columns}. */
    public void add(String field, ItemSet set, Session session) {
        List<String> known = ids.computeIfAbsent(field, unused -> new ArrayList<>());
        int offset = known.size();
        var inputs = new Inputs(set.items(), set.place()::of, index -> offset + index, set.warnings());
        known.addAll(inputs.ids());
        if (first == null) {
            first = new Inputs(List.of(set.items().get(0)), inputs.pointers(), inputs.positions(), List.of());
        }
        // The very first item leads every batch, so that all are checked against it.
        Pairs<?> pairs = Pairs.of(method, (PairMethod<?>) method.method(), first.and(inputs), Set.of(), session);
        warnings.add(pairs.batch(), 1);
        int count = inputs.size() + 1;
        items += count;
        nanosSum += new MatrixShape(count, count, true).forecast(pairs).nanos() / count;
        bytesSum += pairs.batch().forecastPreparation().bytes()
                + 3 * set.items().stream().mapToDouble(Item::bytes).sum();
    }

    public double nanosPerPair() {
        return nanosSum / items;
    }

    /** The memory that an item takes while a part of the matrix is computed. */
    public double bytesPerItem() {
        return bytesSum / items;
    }

    /** Whether the matrix equals its transpose. */
    public boolean isMirrored() {
        return !ids.containsKey(MatrixOperation.COLUMNS.name()) && method.isSymmetric();
    }

    public MatrixEnvelope envelope() {
        List<String> rowIds = requireNonNull(ids.get(MatrixOperation.ROWS.name()));
        return MatrixEnvelope.of(
                method, rowIds, ids.getOrDefault(MatrixOperation.COLUMNS.name(), rowIds), warnings.toList());
    }
}
