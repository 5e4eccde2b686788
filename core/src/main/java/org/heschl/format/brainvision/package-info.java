/** Internal. BrainVision: a header, a marker file, and binary or ASCII data. */
@NullMarked
package org.heschl.format.brainvision;

import org.jspecify.annotations.NullMarked;
