/** Internal. FreeSurfer's surfaces, annotations and labels. */
@NullMarked
package org.heschl.format.freesurfer;

import org.jspecify.annotations.NullMarked;
