/**
 * Which sites respond to events, when, and to what. Only {@link
 * org.heschl.analysis.responses.ResponseOptions} is API.
 */
@NullMarked
package org.heschl.analysis.responses;

import org.jspecify.annotations.NullMarked;
