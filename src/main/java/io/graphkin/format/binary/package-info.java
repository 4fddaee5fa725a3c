/** The form in which items are stored. */
package io.graphkin.format.binary;
