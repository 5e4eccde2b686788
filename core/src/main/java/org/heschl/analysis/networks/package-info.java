/**
 * Functional spectral networks, after Freudenburg et al. (2014). Only the options are public API.
 */
@NullMarked
package org.heschl.analysis.networks;

import org.jspecify.annotations.NullMarked;
