/** Rankings, filters, hash codes and the neighbour graph that searches are made of. */
package io.graphkin.search;
