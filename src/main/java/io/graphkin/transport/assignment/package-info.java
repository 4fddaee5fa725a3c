/** Exact and approximate matchings between small point sets, such as the neighbours of two nodes. */
package io.graphkin.transport.assignment;
