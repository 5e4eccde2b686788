/** Internal. Recordings with planted faults. */
@NullMarked
package org.heschl.analysis.qc.simulation;

import org.jspecify.annotations.NullMarked;
