/** Internal. Turns results into one HTML page that opens offline. */
@NullMarked
package org.heschl.report;

import org.jspecify.annotations.NullMarked;
