/**
 * Intersubject correlation and Granger flow. Only {@link
 * org.heschl.analysis.intersubject.IntersubjectOptions} and the types of its options are API.
 */
@NullMarked
package org.heschl.analysis.intersubject;

import org.jspecify.annotations.NullMarked;
