/**
 * Reads the fields of a request, and turns its items into checked batches in canonical order.
 */
package io.graphkin.operation.request;
