/** Internal. Where contacts lie: a person's or an atlas's anatomy, and the labels that it gives. */
@NullMarked
package org.heschl.location;

import org.jspecify.annotations.NullMarked;
