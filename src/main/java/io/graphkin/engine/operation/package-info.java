/** The operations: each reads a request, runs a method in a session, and returns an answer in any format. */
package io.graphkin.engine.operation;
