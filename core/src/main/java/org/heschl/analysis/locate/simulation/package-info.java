/** Internal. Simulated implants in a schematic brain. */
@NullMarked
package org.heschl.analysis.locate.simulation;

import org.jspecify.annotations.NullMarked;
