/** Internal. The report of the network analysis. */
@NullMarked
package org.heschl.report.networks;

import org.jspecify.annotations.NullMarked;
