/** Internal. The inner loops of filters. */
@NullMarked
package org.heschl.kernel.filter;

import org.jspecify.annotations.NullMarked;
