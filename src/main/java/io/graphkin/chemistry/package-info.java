/** Molecules: reading and writing SMILES, the graph that stands for one, and what makes two the same compound. */
package io.graphkin.chemistry;
