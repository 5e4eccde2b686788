/** Internal. Reads the sound that the participants heard. */
@NullMarked
package org.heschl.analysis.intersubject.input;

import org.jspecify.annotations.NullMarked;
