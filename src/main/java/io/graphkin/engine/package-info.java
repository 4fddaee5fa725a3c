/**
 * The runtime of every request: the worker pool, admission control, deadlines, caches and metrics.
 */
package io.graphkin.engine;
