/** Internal. GIFTI, the XML format for surfaces and for values on them. */
@NullMarked
package org.heschl.format.gifti;

import org.jspecify.annotations.NullMarked;
