/** Internal. Hemispheres, spaces, transforms and surfaces. */
@NullMarked
package org.heschl.anatomy;

import org.jspecify.annotations.NullMarked;
