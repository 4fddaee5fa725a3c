/** What the methods on point sets share: how an item becomes points, and how those are measured and sliced. */
package io.graphkin.method.points;
