/** Lower bounds on transport distances, with which a search skips most solves and stays exact. */
package io.graphkin.transport.bound;
