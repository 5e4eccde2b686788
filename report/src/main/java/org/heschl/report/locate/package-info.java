/** The report of {@code heschl locate}. */
@NullMarked
package org.heschl.report.locate;

import org.jspecify.annotations.NullMarked;
