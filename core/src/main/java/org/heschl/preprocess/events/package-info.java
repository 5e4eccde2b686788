/** Internal. Onsets from an analogue trigger line, and a stimulus log on the recording's clock. */
@NullMarked
package org.heschl.preprocess.events;

import org.jspecify.annotations.NullMarked;
