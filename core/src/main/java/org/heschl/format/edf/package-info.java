/** Internal. EDF, EDF+ and their 24-bit twins BDF and BDF+. */
@NullMarked
package org.heschl.format.edf;

import org.jspecify.annotations.NullMarked;
