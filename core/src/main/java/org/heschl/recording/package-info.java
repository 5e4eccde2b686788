/**
 * Recordings, channels, events and tables: values that know no file format. Internal, but for the
 * types that docs/library.md lists.
 */
@NullMarked
package org.heschl.recording;

import org.jspecify.annotations.NullMarked;
