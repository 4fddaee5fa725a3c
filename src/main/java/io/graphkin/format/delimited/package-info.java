/** Reads delimited text tables, such as CSV, as people and spreadsheets save them. */
package io.graphkin.format.delimited;
