package org.heschl.analysis.networks;

/**
 * Internal. One stimulus and the response to it: a row of {@code trials.tsv}.
 *
 * @param run counted from 1
 * @param number counted from 0 in its run
 * @param voiceOnsetS what its windows are timed from; NaN if that is unknown
 * @param whyUnused a reason such as "no voice onset", or "" if the trial is used
 */
public record Trial(
    int run, int number, String type, double onsetS, double voiceOnsetS, String whyUnused) {

  boolean used() {
    return whyUnused.isEmpty();
  }

  Trial leftOut(String reason) {
    return new Trial(run, number, type, onsetS, voiceOnsetS, reason);
  }
}
