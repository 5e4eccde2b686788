/** Internal. The FIF files of Neuromag, Elekta and MEGIN systems and of MNE. */
@NullMarked
package org.heschl.format.fif;

import org.jspecify.annotations.NullMarked;
