/** Internal. Spectrotemporal receptive fields by reverse correlation, and their measures. */
@NullMarked
package org.heschl.signal.strf;

import org.jspecify.annotations.NullMarked;
