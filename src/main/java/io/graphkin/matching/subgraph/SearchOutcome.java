package io.graphkin.matching.subgraph;

import io.graphkin.matching.NodeMatching;
import org.jspecify.annotations.Nullable;

/**
 * How a search for an occurrence ended.
 *
 * @param matching null if none was found
 * @param isProved false if the budget ran out before one was found or ruled out
 */
public record SearchOutcome(@Nullable NodeMatching matching, boolean isProved) {
    static final SearchOutcome ABSENT = new SearchOutcome(null, true);
    static final SearchOutcome UNKNOWN = new SearchOutcome(null, false);

    static SearchOutcome found(NodeMatching matching) {
        return new SearchOutcome(matching, true);
    }
}
