/** Internal. The threads that share out work. */
@NullMarked
package org.heschl.parallel;

import org.jspecify.annotations.NullMarked;
