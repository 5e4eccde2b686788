/** Internal. The commands, their progress and their messages. */
@NullMarked
package org.heschl.cli;

import org.jspecify.annotations.NullMarked;
