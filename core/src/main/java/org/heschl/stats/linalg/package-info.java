/** Internal. Eigenproblems and factorisations. */
@NullMarked
package org.heschl.stats.linalg;

import org.jspecify.annotations.NullMarked;
