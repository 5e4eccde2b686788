/** The simulated studies on which each finding's error rates and power are measured. */
@NullMarked
package org.heschl.bench.rates;

import org.jspecify.annotations.NullMarked;
