/** Internal. Diffusion maps. */
@NullMarked
package org.heschl.stats.embedding;

import org.jspecify.annotations.NullMarked;
