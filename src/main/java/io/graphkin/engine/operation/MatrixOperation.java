package io.graphkin.engine.operation;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.method.Catalogue;
import io.graphkin.method.Configured;
import io.graphkin.method.Descriptor;
import io.graphkin.method.PairMethod;
import io.graphkin.method.RowMethod;
import io.graphkin.support.Names;
import io.graphkin.support.Workload;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.springframework.stereotype.Component;

/** Compares every item of one set with every item of another, or of the same. */
@Component
final class MatrixOperation implements Operation {
    private static final Field<Inputs> ROWS = Field.itemSet("rows");
    private static final Field<Inputs> COLUMNS = Field.itemSet("columns");

    private record Envelope(
            String method,
            Map<String, Object> params,
            String kind,
            boolean upperBound,
            @Override long unconverged,
            List<String> rowIds,
            List<String> columnIds,
            @Override List<String> warnings)
            implements Table.Envelope {}

    private final Catalogue catalogue;

    MatrixOperation(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    public String name() {
        return "matrix";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(Field.METHOD, Field.PARAMS, ROWS, COLUMNS);
    }

    @Override
    public boolean answersWithTable() {
        return true;
    }

    @Override
    public Table run(Request request, Session session) {
        Configured method = request.method(catalogue, Descriptor.Use.MATRIX, session);
        Inputs rows = request.get(ROWS);
        Optional<Inputs> columns = request.find(COLUMNS);
        var grid = new Grid(rows.size(), columns.orElse(rows).size(), columns.isEmpty());
        Pairs<?> pairs = Pairs.of(
                method, (PairMethod<?>) method.method(), columns.map(rows::and).orElse(rows), Set.of(), session);
        List<String> warnings = pairs.batch().warnings();
        Workload writing = Table.writing(grid.rows(), grid.columns(), session.workers());

        Table.Rows values;
        long unconverged = 0;
        if (pairs.method() instanceof RowMethod) {
            values = rowsOnDemand(pairs, grid, writing, session);
        } else {
            session.reserve(writing.bytes());
            SolvedMatrix solved = SolvedMatrix.of(pairs, grid, session);
            values = Table.rowsOf(solved.values());
            unconverged = solved.unconverged();
        }
        if (unconverged > 0) {
            warnings.add("The solver did not converge for " + unconverged + " of the pairs.");
        }
        Descriptor descriptor = method.descriptor();
        var envelope = new Envelope(
                method.name(),
                method.params(),
                Names.of(descriptor.valueKind()),
                descriptor.spec().upperBound(),
                unconverged,
                rows.ids(),
                columns.orElse(rows).ids(),
                warnings);
        return new Table(envelope, "values", envelope.rowIds, envelope.columnIds, values);
    }

    private static <T> Table.Rows rowsOnDemand(Pairs<T> pairs, Grid grid, Workload writing, Session session) {
        List<T> forms = pairs.batch().admitAndPrepare(grid.forecast(pairs).plus(writing));
        RowMethod.Columns<T> columns = session.compute(
                Timings.COMPUTE,
                execution ->
                        ((RowMethod<T>) pairs.method()).index(forms.subList(grid.item(0), forms.size()), execution));
        return (row, out, from) -> columns.fillRow(forms.get(row), out, from);
    }
}
