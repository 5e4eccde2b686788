/** Internal. The continuous channels and the events of Neuralynx systems. */
@NullMarked
package org.heschl.format.neuralynx;

import org.jspecify.annotations.NullMarked;
