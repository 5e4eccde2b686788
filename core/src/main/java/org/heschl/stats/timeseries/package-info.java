/** Internal. Correlation, lags and Granger tests between time series. */
@NullMarked
package org.heschl.stats.timeseries;

import org.jspecify.annotations.NullMarked;
