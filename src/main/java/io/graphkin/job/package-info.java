/**
 * Durable jobs on db-scheduler. Everything about a job is in the database, and every step may safely run twice, so
 * any replica can take over any step at any time.
 */
package io.graphkin.job;
