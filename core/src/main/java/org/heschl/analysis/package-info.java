/**
 * What all analyses share: their options and the form of their results. Internal, but for the types
 * that docs/library.md lists.
 */
@NullMarked
package org.heschl.analysis;

import org.jspecify.annotations.NullMarked;
