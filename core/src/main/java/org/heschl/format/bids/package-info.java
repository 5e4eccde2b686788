/** Internal. The Brain Imaging Data Structure: its names, folders and sidecars. */
@NullMarked
package org.heschl.format.bids;

import org.jspecify.annotations.NullMarked;
