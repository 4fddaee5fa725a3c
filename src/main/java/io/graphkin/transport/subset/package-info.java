/** What is built on transport with capped columns: ranking the source's points, and registration. */
package io.graphkin.transport.subset;
