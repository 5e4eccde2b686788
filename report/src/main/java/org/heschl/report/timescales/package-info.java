/** Internal. The report of the timescale analysis. */
@NullMarked
package org.heschl.report.timescales;

import org.jspecify.annotations.NullMarked;
