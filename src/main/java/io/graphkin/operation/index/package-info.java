/**
 * Builds indexes of collections, loads them and keeps them current.
 */
package io.graphkin.operation.index;
