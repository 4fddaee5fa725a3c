/**
 * The operations built on optimal transport: given costs, flows, barycenters, tests, selection and registration.
 */
package io.graphkin.operation.transport;
