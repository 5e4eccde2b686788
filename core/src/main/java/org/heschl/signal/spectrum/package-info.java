/** Internal. Spectra, wavelets and the band transform. */
@NullMarked
package org.heschl.signal.spectrum;

import org.jspecify.annotations.NullMarked;
