/**
 * Applications of transport with capped columns: subset selection, which ranks the source's points, and registration.
 */
package io.graphkin.transport.subset;
