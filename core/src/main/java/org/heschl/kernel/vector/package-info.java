/**
 * Internal. The twins on the Vector API. They are compiled apart and loaded by name, since they
 * link only where the JVM has that module.
 */
@NullMarked
package org.heschl.kernel.vector;

import org.jspecify.annotations.NullMarked;
