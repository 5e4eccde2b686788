/** Internal. The report of the geometry analysis. */
@NullMarked
package org.heschl.report.geometry;

import org.jspecify.annotations.NullMarked;
