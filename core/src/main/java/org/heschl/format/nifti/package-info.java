/** Internal. NIfTI-1 and NIfTI-2 images. */
@NullMarked
package org.heschl.format.nifti;

import org.jspecify.annotations.NullMarked;
