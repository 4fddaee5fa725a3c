/** Entropic transport by Sinkhorn's algorithm: balanced, unbalanced and capped, with derivatives and barycenters. */
package io.graphkin.transport.entropic;
