package io.graphkin.operation.index;

/**
 * Says that an index's graph is far behind its collection. Searches stay right meanwhile, but grow slower.
 *
 * @param occasion the same until the graph has been built again
 */
public record StaleIndex(String collection, String index, String occasion) {}
