/** The binary form in which items are stored. */
package io.graphkin.format.blob;
