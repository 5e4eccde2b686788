/** Internal. The files that the intersubject analysis reads, and its simulated data set. */
@NullMarked
package org.heschl.study.intersubject;

import org.jspecify.annotations.NullMarked;
