/** Networks that learn a vector for each node of a graph. */
package io.graphkin.neural.node;
