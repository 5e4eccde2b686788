/** Internal. Reads the contacts, and the anatomy that they are looked up in. */
@NullMarked
package org.heschl.analysis.locate.input;

import org.jspecify.annotations.NullMarked;
