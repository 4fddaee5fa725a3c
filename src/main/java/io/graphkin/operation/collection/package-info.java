/**
 * Stored collections as operations read them. A collection is read in segments, each with the revision of its last
 * change, so whatever is made of a segment can be kept until that revision rises, on any replica.
 */
package io.graphkin.operation.collection;
