/**
 * The comparison of every item of one set with every item of another.
 */
package io.graphkin.operation.matrix;
