/**
 * Groups of parameters that several trained methods share. A group is a record component of a method, and its
 * parameters appear in requests beside the method's own.
 */
package io.graphkin.method.neural.params;
