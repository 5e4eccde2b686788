/** What all analyses share: their options and the form of their results. */
@NullMarked
package org.heschl.analysis;

import org.jspecify.annotations.NullMarked;
