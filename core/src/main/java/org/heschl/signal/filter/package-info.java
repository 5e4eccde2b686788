/** Internal. Filters, resampling and the Hilbert transform. */
@NullMarked
package org.heschl.signal.filter;

import org.jspecify.annotations.NullMarked;
