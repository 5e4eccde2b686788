/** Internal. The inner loops of matrix arithmetic. */
@NullMarked
package org.heschl.kernel.linalg;

import org.jspecify.annotations.NullMarked;
