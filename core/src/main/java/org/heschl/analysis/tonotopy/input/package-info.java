/** Internal. Finds and reads a participant's surfaces, place in the helmet and noise. */
@NullMarked
package org.heschl.analysis.tonotopy.input;

import org.jspecify.annotations.NullMarked;
