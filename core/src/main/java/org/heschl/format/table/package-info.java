/** Internal. Reads and writes TSV and CSV tables. */
@NullMarked
package org.heschl.format.table;

import org.jspecify.annotations.NullMarked;
