/**
 * Search over collections. A collection is read in segments, each with the revision of its last change, so whatever is
 * made of a segment can be kept until that moves, on any replica.
 */
package io.graphkin.engine.search;
