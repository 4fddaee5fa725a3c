/** Monte Carlo estimation over slices: the parallel loop, standard errors, and sampling to a precision. */
package io.graphkin.transport.sliced.sampling;
