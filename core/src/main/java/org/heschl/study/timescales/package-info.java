/** Internal. The ways into the timescale analysis. */
@NullMarked
package org.heschl.study.timescales;

import org.jspecify.annotations.NullMarked;
