/** Internal. Simulated ECoG and MEG with planted maps. */
@NullMarked
package org.heschl.analysis.tonotopy.simulation;

import org.jspecify.annotations.NullMarked;
