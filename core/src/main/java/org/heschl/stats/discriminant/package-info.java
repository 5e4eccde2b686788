/** Internal. Telling two sets of spectra apart: by all channels together, or by one band. */
@NullMarked
package org.heschl.stats.discriminant;

import org.jspecify.annotations.NullMarked;
