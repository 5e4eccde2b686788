/**
 * The library. Start at {@link org.heschl.Heschl}.
 *
 * <p>The public API is this package and the types of other packages that these pages document, less
 * any member whose comment starts with "Internal". The rest is public only so that Heschl's modules
 * can share it, and may change in any release.
 */
@NullMarked
package org.heschl;

import org.jspecify.annotations.NullMarked;
