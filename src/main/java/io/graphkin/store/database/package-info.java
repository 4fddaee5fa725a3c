/** What all tables share: transactions and their time limits, the reading of blobs, and the upkeep of the embedded database. */
package io.graphkin.store.database;
