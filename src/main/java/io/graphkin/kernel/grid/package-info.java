/** Kernels that count the nodes whose vectors fall into one cell. */
package io.graphkin.kernel.grid;
