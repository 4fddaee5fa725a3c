/** Hot loops on flat primitive arrays. Only {@code VectorLoops} touches the incubating Vector API. */
package io.graphkin.math;
