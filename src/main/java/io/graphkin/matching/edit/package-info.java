/** Graph edit distance, and the edits that a matching implies. */
package io.graphkin.matching.edit;
