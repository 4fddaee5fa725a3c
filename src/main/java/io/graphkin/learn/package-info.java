/** Learning from a matrix of distances or similarities, whatever method made it. */
package io.graphkin.learn;
