/** Dense vectors for nodes and for whole items. */
package io.graphkin.embedding;
