/**
 * Each contact's region, side and place on the template. Only {@link
 * org.heschl.analysis.locate.LocateOptions} is API.
 */
@NullMarked
package org.heschl.analysis.locate;

import org.jspecify.annotations.NullMarked;
