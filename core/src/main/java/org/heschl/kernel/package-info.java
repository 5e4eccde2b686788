/**
 * Internal. The hot loops, each on the Vector API with a scalar twin, and the threads that run
 * them.
 */
@NullMarked
package org.heschl.kernel;

import org.jspecify.annotations.NullMarked;
