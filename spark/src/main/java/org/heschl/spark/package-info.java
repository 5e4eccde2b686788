/** Internal. Runs the participants' steps of a study as tasks of Apache Spark. */
@NullMarked
package org.heschl.spark;

import org.jspecify.annotations.NullMarked;
