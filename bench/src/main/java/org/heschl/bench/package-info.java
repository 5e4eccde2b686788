/** Measurements of speed, memory and false-positive rates. None is part of a release. */
@NullMarked
package org.heschl.bench;

import org.jspecify.annotations.NullMarked;
