/** Internal. The network analysis from files to tables, and its simulated data set. */
@NullMarked
package org.heschl.study.networks;

import org.jspecify.annotations.NullMarked;
