/** Who may call the service, from where, and how often. */
package io.graphkin.web.access;
