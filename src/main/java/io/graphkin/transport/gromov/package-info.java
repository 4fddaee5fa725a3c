/** Gromov-Wasserstein solvers: plain, fused, entropic, partial and semi-relaxed. */
package io.graphkin.transport.gromov;
