/** Exact transport: the network simplex, sorting on a line, and the solvers that are built on them. */
package io.graphkin.transport.exact;
