/** Internal. The report of {@code heschl qc}. */
@NullMarked
package org.heschl.report.qc;

import org.jspecify.annotations.NullMarked;
