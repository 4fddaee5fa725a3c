/** The Gromov-Wasserstein methods, which match items by the relations inside them. */
package io.graphkin.method.gromov;
