/** The methods that are trained by gradient descent. */
package io.graphkin.method.neural;
