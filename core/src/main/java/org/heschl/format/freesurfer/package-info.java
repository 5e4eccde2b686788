/** Internal. FreeSurfer's surfaces, curvature files, annotations and labels. */
@NullMarked
package org.heschl.format.freesurfer;

import org.jspecify.annotations.NullMarked;
