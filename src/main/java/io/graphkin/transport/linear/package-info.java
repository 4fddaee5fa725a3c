/** Transport to one reference, which turns each item into a vector (Nguyen and Tsuda, linear FGW). */
package io.graphkin.transport.linear;
