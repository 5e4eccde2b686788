/** Internal. Classical tests, and the false discovery rate. */
@NullMarked
package org.heschl.stats.test;

import org.jspecify.annotations.NullMarked;
