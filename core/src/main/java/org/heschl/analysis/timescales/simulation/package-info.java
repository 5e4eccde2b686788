/** Internal. Simulated patients who hear clicks. */
@NullMarked
package org.heschl.analysis.timescales.simulation;

import org.jspecify.annotations.NullMarked;
