/** Internal. The choice between the twins of a hot loop: one on the Vector API, and one scalar. */
@NullMarked
package org.heschl.kernel;

import org.jspecify.annotations.NullMarked;
