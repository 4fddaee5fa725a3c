/** Readers of SMILES and SDF, which turn molecules into labelled graphs. */
package io.graphkin.format.molecule;
