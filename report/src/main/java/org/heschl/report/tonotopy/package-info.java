/** Internal. The report of the tonotopy analysis. */
@NullMarked
package org.heschl.report.tonotopy;

import org.jspecify.annotations.NullMarked;
