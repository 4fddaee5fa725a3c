/** Reading items from what users send, and writing results in the forms they want. */
package io.graphkin.format;
