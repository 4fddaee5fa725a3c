/**
 * The operations that learn from items or use what was learnt: fitting, predicting, evaluating, clustering and layouts.
 */
package io.graphkin.operation.learning;
