/** Writes the tables of numbers in answers as JSON, CSV or NumPy arrays. */
package io.graphkin.format.output;
