/** What the searches for a matching of two graphs' nodes share. */
package io.graphkin.matching;
