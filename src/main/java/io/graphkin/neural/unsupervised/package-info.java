/** Networks that learn without targets: autoencoders, generators, flows and self-supervised encoders. */
package io.graphkin.neural.unsupervised;
