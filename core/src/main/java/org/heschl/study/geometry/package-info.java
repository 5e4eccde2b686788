/** Internal. The geometry analysis from files to tables. */
@NullMarked
package org.heschl.study.geometry;

import org.jspecify.annotations.NullMarked;
