/**
 * What happens to a request around its route: load shedding, slow and departed callers, logging, errors and shutdown.
 */
package io.graphkin.web.server;
