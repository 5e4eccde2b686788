/**
 * Receptive fields and best-frequency maps from a random train of tones (Falet, Côté et al.). Only
 * the options are public API.
 */
@NullMarked
package org.heschl.analysis.tonotopy;

import org.jspecify.annotations.NullMarked;
