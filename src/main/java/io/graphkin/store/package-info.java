/** Collections in SQL, on H2 or PostgreSQL. */
package io.graphkin.store;
