/** Functional spectral networks, after Freudenburg et al. (2014). */
@NullMarked
package org.heschl.analysis.networks;

import org.jspecify.annotations.NullMarked;
