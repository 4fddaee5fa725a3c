package io.graphkin.operation.matrix;

import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.Table;
import io.graphkin.support.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a matrix's JSON answer says beside its values. */
public record MatrixEnvelope(
        String method,
        Map<String, Object> params,
        @Nullable String reason,
        String kind,
        boolean upperBound,
        @Override long unconverged,
        List<String> rowIds,
        List<String> columnIds,
        @Override List<String> warnings)
        implements Table.Envelope {
    static MatrixEnvelope of(
            ConfiguredMethod method, List<String> rowIds, List<String> columnIds, List<String> warnings) {
        MethodDescriptor descriptor = method.descriptor();
        return new MatrixEnvelope(
                method.name(),
                method.params(),
                method.reason(),
                Names.of(descriptor.valueKind()),
                descriptor.spec().upperBound(),
                0,
                rowIds,
                columnIds,
                warnings);
    }

    /** The answer with these values, of which {@code failures} did not converge, and the warnings that pairs gave. */
    public Table toTable(Table.Rows values, long failures, List<String> pairWarnings) {
        List<String> all = new ArrayList<>(warnings);
        all.addAll(pairWarnings);
        if (failures > 0) {
            all.add("The solver did not converge for " + failures + " of the pairs.");
        }
        return new Table(
                new MatrixEnvelope(method, params, reason, kind, upperBound, failures, rowIds, columnIds, all),
                "values",
                rowIds,
                columnIds,
                values);
    }
}
