/** The methods that move mass between points, exactly or with entropy, and their closed-form relatives. */
package io.graphkin.method.transport;
