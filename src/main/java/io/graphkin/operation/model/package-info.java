/**
 * Fitted models: their stored document, and the cache of those in use.
 */
package io.graphkin.operation.model;
