/** Internal. The .ds folders of CTF MEG systems. */
@NullMarked
package org.heschl.format.ctf;

import org.jspecify.annotations.NullMarked;
