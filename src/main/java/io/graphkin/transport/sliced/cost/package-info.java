/** Transport costs between two sorted slices, on a line or a circle, with their derivatives. */
package io.graphkin.transport.sliced.cost;
