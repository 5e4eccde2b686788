/**
 * Internal. What the check needs to know of files: their trigger lines and their tables of
 * channels.
 */
@NullMarked
package org.heschl.analysis.qc.input;

import org.jspecify.annotations.NullMarked;
