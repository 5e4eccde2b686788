/** Internal. JSON, as plain maps and lists. */
@NullMarked
package org.heschl.format.json;

import org.jspecify.annotations.NullMarked;
