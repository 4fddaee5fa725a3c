/** The methods that match nodes, or compare networks by their nodes' names. */
package io.graphkin.method.matching;
