/** Alignment of large networks by their structure. */
package io.graphkin.matching.align;
