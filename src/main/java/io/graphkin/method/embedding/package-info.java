/** The methods that make one dense vector for each item. */
package io.graphkin.method.embedding;
