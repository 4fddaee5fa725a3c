/** Morgan fingerprints of molecules, and the index that finds the most similar ones by Tanimoto. */
package io.graphkin.kernel.morgan;
