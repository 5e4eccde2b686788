/**
 * Internal. {@code heschl qc}: whether a recording can be trusted. The judging itself is that of
 * {@code preprocess}.
 */
@NullMarked
package org.heschl.analysis.qc;

import org.jspecify.annotations.NullMarked;
