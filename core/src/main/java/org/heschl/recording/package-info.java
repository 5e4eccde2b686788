/** Recordings, channels, events and tables: values that know no file format. */
@NullMarked
package org.heschl.recording;

import org.jspecify.annotations.NullMarked;
