/** Tables in text, as people and spreadsheets save them. */
package io.graphkin.format.sheet;
