/** Internal. The statistics that several analyses share in turning their tests into findings. */
@NullMarked
package org.heschl.evidence;

import org.jspecify.annotations.NullMarked;
