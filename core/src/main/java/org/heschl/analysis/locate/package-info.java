/** Each contact's region, side and place on the template. */
@NullMarked
package org.heschl.analysis.locate;

import org.jspecify.annotations.NullMarked;
