package io.graphkin.method;

import io.graphkin.data.CanonicalItem;

/** An item with the form that a method made of it. */
public record Prepared<T>(CanonicalItem item, T form) {}
