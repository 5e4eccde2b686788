/** Internal. Simulated listeners with planted answers. */
@NullMarked
package org.heschl.analysis.intersubject.simulation;

import org.jspecify.annotations.NullMarked;
