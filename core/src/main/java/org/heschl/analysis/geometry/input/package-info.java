/** Internal. Readers of matrices, time series and images. */
@NullMarked
package org.heschl.analysis.geometry.input;

import org.jspecify.annotations.NullMarked;
