/** Internal. The inner loops of amplitudes and phases. */
@NullMarked
package org.heschl.kernel.spectral;

import org.jspecify.annotations.NullMarked;
