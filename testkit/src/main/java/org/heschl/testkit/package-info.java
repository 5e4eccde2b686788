/** What the tests and benchmarks share. It uses none of the code that they check. */
@NullMarked
package org.heschl.testkit;

import org.jspecify.annotations.NullMarked;
