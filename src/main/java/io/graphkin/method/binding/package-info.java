/**
 * The catalogue of methods, and the binding of a request's parameters to a method's record.
 */
package io.graphkin.method.binding;
