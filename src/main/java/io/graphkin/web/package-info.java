/** HTTP: routes, bodies, content negotiation and problem responses. No other package knows about it. */
package io.graphkin.web;
