/** Internal. Stores the results of participants, so that a study resumes where it stopped. */
@NullMarked
package org.heschl.study.cache;

import org.jspecify.annotations.NullMarked;
