/** Similarities of large networks that need no search. */
package io.graphkin.matching.network;
