/** Transport on trees: given ones, ones built from the points, and the stars of lines that tree-slicing uses. */
package io.graphkin.transport.tree;
