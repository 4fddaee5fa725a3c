package io.graphkin.operation.learning;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.learn.RankRvCoefficient;
import io.graphkin.math.DuplicateRows;
import io.graphkin.math.Matrix;
import io.graphkin.operation.Operation;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Scores how well two lists of vectors agree in rank, such as learnt coordinates and the true ones. */
@Component
final class RankAgreementOperation implements Operation {
    private static final Field<Matrix> A = Field.matrix("a");
    private static final Field<Matrix> B = Field.matrix("b");

    private record Answer(double value, List<String> warnings) {}

    @Override
    public String name() {
        return "rvmr";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(A, B);
    }

    @Override
    public void check(Request request, Session session) {
        if (request.get(A).rows() != request.get(B).rows()) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "a has " + request.get(A).rows() + " rows and b has "
                            + request.get(B).rows() + "; each needs one per item.",
                    "/b");
        }
    }

    @Override
    public Object run(Request request, Session session) {
        check(request, session);
        Matrix a = request.get(A);
        Matrix b = request.get(B);
        double rows = a.rows();
        double width = (double) a.columns() + b.columns();
        session.admit(new Workload(
                rows * (rows * (20 + 2 * width) + width * width), 32 * rows * (width + 2) + 8 * width * width));
        boolean constant = session.compute(
                Timings.COMPUTE,
                execution -> Stream.of(a, b)
                        .anyMatch(side -> DuplicateRows.of(side, execution).count() == 1));
        return new Answer(
                session.compute(Timings.COMPUTE, execution -> RankRvCoefficient.of(a, b, execution)),
                constant
                        ? List.of("All the rows of one side are equal, so it has no ranks, and the score is 0.")
                        : List.of());
    }
}
