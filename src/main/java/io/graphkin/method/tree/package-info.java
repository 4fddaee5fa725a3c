/** The methods that compare histograms, on a tree or without one. */
package io.graphkin.method.tree;
