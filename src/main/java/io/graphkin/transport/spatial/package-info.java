/** Searches among the points of a cloud that need not visit them all: for the nearest, and for the least reduced cost. */
package io.graphkin.transport.spatial;
