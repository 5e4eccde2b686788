/**
 * Internal. The trials of each site, as potentials or envelopes, and the one test of whether a site
 * responds to events. Every analysis with events takes its verdicts from {@link
 * org.heschl.response.Responsiveness}.
 */
@NullMarked
package org.heschl.response;

import org.jspecify.annotations.NullMarked;
