/** Weisfeiler-Lehman relabelling, and the kernels that extend it to larger neighbourhoods. */
package io.graphkin.kernel.wl;
