/**
 * What a method is. Each is a record of its parameters, annotated with {@link io.graphkin.method.binding.Spec}, that
 * implements the interfaces of the operations it suits. The methods themselves are in the sub-packages.
 */
package io.graphkin.method;
