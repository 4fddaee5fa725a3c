/**
 * Optimal transport. This package holds what all solvers share: clouds, costs, problems (costs with masses), plans and
 * potentials. Each sub-package is a family of solvers.
 */
package io.graphkin.transport;
