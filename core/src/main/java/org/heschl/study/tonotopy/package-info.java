/** Internal. Finds the files of the tonotopy analysis, and writes its simulated data. */
@NullMarked
package org.heschl.study.tonotopy;

import org.jspecify.annotations.NullMarked;
