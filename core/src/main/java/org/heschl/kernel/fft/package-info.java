/** Internal. Fourier transforms of many signals at once. */
@NullMarked
package org.heschl.kernel.fft;

import org.jspecify.annotations.NullMarked;
