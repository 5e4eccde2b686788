/** Internal. The report of the intersubject analysis. */
@NullMarked
package org.heschl.report.intersubject;

import org.jspecify.annotations.NullMarked;
