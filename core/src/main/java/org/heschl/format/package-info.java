/** Internal. File formats, one subpackage each, and what their readers share. */
@NullMarked
package org.heschl.format;

import org.jspecify.annotations.NullMarked;
