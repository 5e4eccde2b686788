/**
 * The functional geometry of resting networks (Banks et al. 2023). Only the options are public API.
 */
@NullMarked
package org.heschl.analysis.geometry;

import org.jspecify.annotations.NullMarked;
