/** Optimal transport. Costs own the geometry, a problem adds the masses, and each sub-package is a solver family. */
package io.graphkin.transport;
