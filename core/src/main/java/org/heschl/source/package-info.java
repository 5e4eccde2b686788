/** Internal. From MEG sensors to the cortex: coils, projections, the head model and its inverse. */
@NullMarked
package org.heschl.source;

import org.jspecify.annotations.NullMarked;
