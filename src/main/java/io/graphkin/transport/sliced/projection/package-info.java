/** Directions, projections on lines and great circles, and the sorted slices that they make of a cloud. */
package io.graphkin.transport.sliced.projection;
