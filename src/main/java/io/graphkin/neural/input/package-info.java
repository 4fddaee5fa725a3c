/** Turns graphs and point sets into a network's inputs: encoding, scaling, batching and augmentation. */
package io.graphkin.neural.input;
