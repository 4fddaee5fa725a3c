/** The training loop that all networks share, with its optimizers, checkpoints and learning curves. */
package io.graphkin.neural.training;
