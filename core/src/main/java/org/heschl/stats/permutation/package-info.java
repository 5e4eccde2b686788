/**
 * Internal. Permutation tests. {@link Shuffles}, {@link Swaps} and {@link Shifts} relabel data by
 * numbered draws; {@link Tally}, {@link Maxima} and {@link PValues} turn the draws' statistics into
 * p values. A draw depends on its number alone, and the order of counting does not matter, so the
 * results are the same on any number of threads.
 */
@NullMarked
package org.heschl.stats.permutation;

import org.jspecify.annotations.NullMarked;
