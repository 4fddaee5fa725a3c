/** Immutable items, their canonical order and their content hash. Arrays are shared, and never written to. */
package io.graphkin.data;
