/**
 * Finds the nearest stored items and the duplicates, exactly or through an index.
 */
package io.graphkin.operation.search;
