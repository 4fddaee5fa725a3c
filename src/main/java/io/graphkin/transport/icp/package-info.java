/** Registration of large scans by iterative closest points, from their present pose or from any. */
package io.graphkin.transport.icp;
