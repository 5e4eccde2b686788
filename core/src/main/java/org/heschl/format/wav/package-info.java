/** Internal. Sound in WAV files. */
@NullMarked
package org.heschl.format.wav;

import org.jspecify.annotations.NullMarked;
