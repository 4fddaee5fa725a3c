/** Networks that learn to predict an item's class or number. */
package io.graphkin.neural.supervised;
