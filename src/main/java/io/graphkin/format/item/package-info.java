/** Items as JSON, in requests, answers and files. */
package io.graphkin.format.item;
