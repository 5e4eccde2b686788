/** Internal. What an analysis implements: its inputs, its plan, its tables and its findings. */
@NullMarked
package org.heschl.pipeline;

import org.jspecify.annotations.NullMarked;
