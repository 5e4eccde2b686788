/** Internal. Simulated patients with planted responses. */
@NullMarked
package org.heschl.analysis.responses.simulation;

import org.jspecify.annotations.NullMarked;
