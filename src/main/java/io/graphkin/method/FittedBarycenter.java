package io.graphkin.method;

import io.graphkin.data.Content;

/** A fitted method whose reference is a barycenter of the items that it was fitted on. */
public interface FittedBarycenter {
    /** The barycenter, in the items' own units. */
    Content average();
}
