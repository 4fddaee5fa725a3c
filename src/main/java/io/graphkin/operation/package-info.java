/**
 * What can be asked of the service, directly or as a job: the interface of an operation, the registry of all of
 * them, and the kinds of answer. Each feature has a sub-package.
 */
package io.graphkin.operation;
