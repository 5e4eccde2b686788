/** Internal. Takes a BIDS data set through every analysis that its tasks allow. */
@NullMarked
package org.heschl.study.run;

import org.jspecify.annotations.NullMarked;
