/** Internal. Clustering. */
@NullMarked
package org.heschl.stats.cluster;

import org.jspecify.annotations.NullMarked;
