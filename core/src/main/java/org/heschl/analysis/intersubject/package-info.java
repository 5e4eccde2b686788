/** Intersubject correlation and Granger flow. Only the options are public API. */
@NullMarked
package org.heschl.analysis.intersubject;

import org.jspecify.annotations.NullMarked;
