/** The methods that compare items along many lines, circles or stars. */
package io.graphkin.method.sliced;
