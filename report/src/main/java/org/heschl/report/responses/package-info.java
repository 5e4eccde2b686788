/** Internal. The report of the analysis of responses. */
@NullMarked
package org.heschl.report.responses;

import org.jspecify.annotations.NullMarked;
