/** Internal. The one chain from recordings to clean signals and epochs. */
@NullMarked
package org.heschl.preprocess;

import org.jspecify.annotations.NullMarked;
