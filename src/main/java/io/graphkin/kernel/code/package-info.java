/** Relabelling by arithmetic on words, after Kataoka and Inokuchi's Hadamard code graph kernels. */
package io.graphkin.kernel.code;
