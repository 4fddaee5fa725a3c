/** Wasserstein Wormhole: a transformer that embeds point clouds so that Euclidean distances follow transport costs. */
package io.graphkin.neural.wormhole;
