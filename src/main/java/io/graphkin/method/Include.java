package io.graphkin.method;

import java.util.Set;
import java.util.stream.Collectors;

/** What a comparison can return beside its value. */
public enum Include {
    PLAN,
    POTENTIALS,
    GRADIENT,
    EXPLANATION,
    /** The elements that the plan uses. */
    SUPPORT,
    /** Where the plan takes each element, on average. */
    MAPPING,
    /** Which node is which. */
    MATCHING,
    /** The changes that turn one graph into the other. */
    EDITS;

    /** What a method must be asked for: the support and the mapping are read off the plan, and the edits off the matching. */
    public static Set<Include> needed(Set<Include> wanted) {
        return wanted.stream()
                .map(part -> switch (part) {
                    case SUPPORT, MAPPING -> PLAN;
                    case EDITS -> MATCHING;
                    default -> part;
                })
                .collect(Collectors.toUnmodifiableSet());
    }
}
