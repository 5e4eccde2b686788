/** Internal. Neurodata Without Borders, version 2. */
@NullMarked
package org.heschl.format.nwb;

import org.jspecify.annotations.NullMarked;
