/** Internal. A simulated hear-and-repeat task. */
@NullMarked
package org.heschl.analysis.networks.simulation;

import org.jspecify.annotations.NullMarked;
