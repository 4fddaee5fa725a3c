package io.graphkin.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.SeededRandom;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.testing.Direct;
import io.graphkin.transport.exact.ExactSolver;
import java.util.Set;
import org.junit.jupiter.api.Test;

class TransportWorkloadTest {
    private static final CanonicalItem A = cloud(300);
    private static final CanonicalItem B = cloud(20);

    private static CanonicalItem cloud(int size) {
        return CanonicalItem.of(Direct.item(new SeededRandom(0, size).nextGaussians(size, 2)), Execution.UNBOUNDED);
    }

    private static PairMethod<?> divergence(String params) {
        return Direct.of("sinkhorn-divergence", params).method();
    }

    private static Workload wholeComparison(PairMethod<?> method) {
        return method.forecastPreparation(A)
                .plus(method.forecastPreparation(B))
                .plus(method.forecastComparison(A, B, Set.of()));
    }

    @Test
    void aFixedEpsilonMovesTheSelfTermsOfTheDivergenceIntoItsPreparation() {
        PairMethod<?> fixed = divergence("'epsilon':0.1");
        PairMethod<?> perPair = divergence("");
        double oneSolve = Direct.of("sinkhorn", "")
                .method()
                .forecastComparison(A, A, Set.of())
                .nanos();

        assertEquals(
                perPair.forecastPreparation(A).nanos() + oneSolve,
                fixed.forecastPreparation(A).nanos(),
                1e-3);
        // Either way, one comparison makes the same three solves.
        assertEquals(wholeComparison(perPair).nanos(), wholeComparison(fixed).nanos(), 1e-3);
        assertEquals(wholeComparison(perPair).bytes(), wholeComparison(fixed).bytes(), 1e-3);
    }

    @Test
    void givenCostsAreNotForecastToCoarsenAsPointsInThePlaneDo() {
        assertThat(ExactSolver.storedCostsWorkload(1000, 1000).nanos())
                .isGreaterThan(ExactSolver.workload(1000, 1000, 2).nanos());
    }
}
