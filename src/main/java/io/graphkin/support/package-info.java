/** What every layer shares: faults that name their cause, and the handle on a running computation. */
package io.graphkin.support;
