/** Internal. The inner loop of the magnetic field. */
@NullMarked
package org.heschl.kernel.field;

import org.jspecify.annotations.NullMarked;
