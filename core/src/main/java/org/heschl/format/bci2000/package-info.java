/** Internal. The data files of BCI2000, versions 1.0 and 1.1. */
@NullMarked
package org.heschl.format.bci2000;

import org.jspecify.annotations.NullMarked;
