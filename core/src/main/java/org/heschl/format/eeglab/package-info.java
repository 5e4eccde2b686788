/** Internal. EEGLAB's data sets. */
@NullMarked
package org.heschl.format.eeglab;

import org.jspecify.annotations.NullMarked;
