package io.graphkin.method.matching;

import io.graphkin.matching.NodeMatching;
import io.graphkin.matching.SearchBudget;
import io.graphkin.matching.subgraph.SearchOutcome;
import io.graphkin.method.Bounds;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.binding.Param;
import io.graphkin.support.Execution;
import java.util.Set;

/** The limit on a search. */
record EffortParams(
        @Param(
                doc = "The most steps that the search of one pair may take. The default is about a second of one core.",
                orElse = "250000000",
                min = 1,
                max = 1e15)
        long effort) {

    SearchBudget budget(Execution execution) {
        return new SearchBudget(effort, execution);
    }

    /** The time of a search that needs so many steps, unless the limit stops it. */
    double nanos(double steps) {
        return SearchBudget.NANOS_PER_STEP * Math.min((double) effort, steps);
    }

    /** 1 with the matching, or else 0, which may be unproved. */
    static Comparison yesOrNo(SearchOutcome outcome, SearchBudget budget, Set<Include> wanted, NodeMatching none) {
        NodeMatching matching = outcome.matching();
        double value = matching == null ? 0 : 1;
        return Comparison.ofSearch(value, new Bounds(value, outcome.isProved() ? value : 1), budget.spent())
                .withMatching(wanted, matching == null ? none : matching);
    }
}
