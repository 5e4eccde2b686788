/** Internal. Statistics on plain arrays. */
@NullMarked
package org.heschl.stats;

import org.jspecify.annotations.NullMarked;
