/** Readers of point clouds, meshes and NumPy arrays. */
package io.graphkin.format.points;
