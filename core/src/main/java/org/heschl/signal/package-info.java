/** Internal. Signal processing: transforms, filters, montages and screening. */
@NullMarked
package org.heschl.signal;

import org.jspecify.annotations.NullMarked;
