/** Internal. What the readers of NWB and of MATLAB 7.3 need of HDF5, through jHDF. */
@NullMarked
package org.heschl.format.hdf;

import org.jspecify.annotations.NullMarked;
