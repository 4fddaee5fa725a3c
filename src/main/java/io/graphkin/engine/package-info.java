/** Runs methods: the worker pool, admission, deadlines, caches and metrics. The operations are in a sub-package. */
package io.graphkin.engine;
