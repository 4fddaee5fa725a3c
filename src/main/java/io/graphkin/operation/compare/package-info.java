/**
 * The comparison of two items, and its answer.
 */
package io.graphkin.operation.compare;
