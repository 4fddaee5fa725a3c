/** The graph kernels. */
package io.graphkin.method.kernel;
