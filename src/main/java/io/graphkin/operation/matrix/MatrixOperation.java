package io.graphkin.operation.matrix;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.method.PairMethod;
import io.graphkin.method.RowMethod;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.Operation;
import io.graphkin.operation.Table;
import io.graphkin.operation.choice.MethodChoice;
import io.graphkin.operation.compare.CheaperParams;
import io.graphkin.operation.compare.Pairs;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.ItemSet;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.springframework.stereotype.Component;

/** Compares every item of one set with every item of another, or of the same. */
@Component
public final class MatrixOperation implements Operation {
    public static final String NAME = "matrix";
    public static final Field<ItemSet> ROWS = Field.itemSet("rows");
    public static final Field<ItemSet> COLUMNS = Field.itemSet("columns");

    private final Catalogue catalogue;

    MatrixOperation(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(Field.METHOD, Field.PARAMS, Field.MODEL, ROWS, COLUMNS);
    }

    @Override
    public boolean answersWithTable() {
        return true;
    }

    @Override
    public Request withChosenMethod(Request request) {
        return MethodChoice.forMany(request);
    }

    @Override
    public void check(Request request, Session session) {
        request.method(catalogue, MethodDescriptor.Use.MATRIX, session);
        request.get(ROWS);
    }

    /** Starts looking over a matrix that is to be computed in parts. */
    public MatrixForecast forecast(Request request, Session session) {
        return new MatrixForecast(request.method(catalogue, MethodDescriptor.Use.MATRIX, session));
    }

    @Override
    public Table run(Request request, Session session) {
        return run(request, session, warning -> {});
    }

    /** Also hands {@code pairWarnings} the warnings that came from comparisons, which no forecast can know. */
    public Table run(Request request, Session session, Consumer<String> pairWarnings) {
        ConfiguredMethod method = request.method(catalogue, MethodDescriptor.Use.MATRIX, session);
        Inputs rows = request.inputs(ROWS, session);
        Optional<Inputs> columns = request.find(COLUMNS).map(unused -> request.inputs(COLUMNS, session));
        Pairs<?> pairs = pairs(method, rows, columns, session);
        var shape = MatrixShape.of(rows, columns);
        try {
            return table(pairs, rows, columns, session, pairWarnings);
        } catch (Fault fault) {
            // A job holds only a part of the matrix at a time, which helps unless the pairs themselves are too large.
            boolean lacksMemory = fault.code() == Fault.Code.TOO_LARGE && !session.provedTooLong();
            if (lacksMemory
                    && 8.0 * shape.rows() * shape.columns() > session.maxBytes() / 4.0
                    && shape.forecast(pairs).bytes() < session.maxBytes() / 4.0) {
                throw new Fault(
                        Fault.Code.TOO_LARGE,
                        "The matrix needs too much memory to be answered directly. Send it as a job to /v1/jobs.");
            }
            throw CheaperParams.addAdvice(
                    fault,
                    request,
                    pairs,
                    other -> other.batch().forecastPreparation().plus(shape.forecast(other)),
                    catalogue,
                    session);
        }
    }

    private static Pairs<?> pairs(ConfiguredMethod method, Inputs rows, Optional<Inputs> columns, Session session) {
        return Pairs.of(
                method, (PairMethod<?>) method.method(), columns.map(rows::and).orElse(rows), Set.of(), session);
    }

    public static Table table(ConfiguredMethod method, Inputs rows, Optional<Inputs> columns, Session session) {
        return table(pairs(method, rows, columns, session), rows, columns, session, warning -> {});
    }

    private static Table table(
            Pairs<?> pairs, Inputs rows, Optional<Inputs> columns, Session session, Consumer<String> pairWarnings) {
        var shape = MatrixShape.of(rows, columns);
        var envelope = MatrixEnvelope.of(
                pairs.batch().configured(),
                rows.ids(),
                columns.orElse(rows).ids(),
                pairs.batch().warnings());
        Workload writing = Table.forecastWriting(shape.rows(), shape.columns(), session.workers());
        if (pairs.method() instanceof RowMethod) {
            return envelope.toTable(rowsOnDemand(pairs, shape, writing, session), 0, List.of());
        }
        session.reserve(writing.bytes());
        SolvedMatrix solved = SolvedMatrix.of(pairs, shape, session);
        solved.warnings().forEach(pairWarnings);
        return envelope.toTable(Table.rowsOf(solved.values()), solved.unconverged(), solved.warnings());
    }

    private static <T> Table.Rows rowsOnDemand(Pairs<T> pairs, MatrixShape shape, Workload writing, Session session) {
        List<T> forms = pairs.batch().admitAndPrepare(shape.forecast(pairs).plus(writing));
        RowMethod.Columns<T> columns = session.compute(
                Timings.COMPUTE,
                execution ->
                        ((RowMethod<T>) pairs.method()).index(forms.subList(shape.item(0), forms.size()), execution));
        return (row, out, from) -> columns.fillRow(forms.get(row), out, from);
    }
}
