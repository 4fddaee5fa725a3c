/** What all file readers share: bytes, archives, text decoding, lines, numbers, options and warnings. */
package io.graphkin.format.file;
