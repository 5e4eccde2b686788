/** Internal. Finds the inputs, runs the steps of an analysis and writes its results. */
@NullMarked
package org.heschl.study;

import org.jspecify.annotations.NullMarked;
