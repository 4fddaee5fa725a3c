/** Fixed-size MinHash signatures of the subtree patterns in a graph. */
package io.graphkin.kernel.minhash;
