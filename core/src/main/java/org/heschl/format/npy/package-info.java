/** Internal. NumPy's array files. */
@NullMarked
package org.heschl.format.npy;

import org.jspecify.annotations.NullMarked;
