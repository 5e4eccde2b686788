/** Internal. A simulated study with a planted network. */
@NullMarked
package org.heschl.analysis.geometry.simulation;

import org.jspecify.annotations.NullMarked;
