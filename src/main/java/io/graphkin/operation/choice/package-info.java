/** Chooses a method for a request that names none. */
package io.graphkin.operation.choice;
