/**
 * Phase-coherence spectra of evoked responses, after Giroud et al. (2020). Only the options are
 * public API.
 */
@NullMarked
package org.heschl.analysis.timescales;

import org.jspecify.annotations.NullMarked;
