package org.heschl.analysis.tonotopy;

import java.util.List;
import org.heschl.analysis.Context;
import org.heschl.analysis.tonotopy.TonotopyResult.MappedSite;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Numbers;
import org.heschl.recording.Words;
import org.heschl.signal.strf.Lags;
import org.heschl.stats.Ranks;

/** Warns of what a participant's fields show, where no test can tell it from the real thing. */
final class ToneCautions {
  /** So many of the sites that respond must peak early before the window is blamed. */
  private static final double EARLY_SHARE = 0.25;

  private ToneCautions() {}

  static void warn(List<MappedSite> sites, TunedSites tuned, Lags window, Context context) {
    ofSound(sites, context);
    ofOneCurve(tuned, context);
    if (window.equals(Lags.M100)) {
      ofEchoes(sites, context);
    }
  }

  private static void ofSound(List<MappedSite> sites, Context context) {
    List<String> names =
        sites.stream()
            .filter(
                site ->
                    site.readings().stream()
                        .anyMatch(
                            own ->
                                own.mayBeSound()
                                    && own.evidence().q() <= Finding.ALPHA
                                    && own.evidence().tuningQ() <= Finding.ALPHA))
            .map(MappedSite::name)
            .toList();
    if (!names.isEmpty()) {
      context.warn(
          "The sound may leak into %s: high gamma there is greatest after tones that themselves lie in its band. It was not counted as a response: %s."
              .formatted(Words.count(names.size(), "channel"), Words.list(names)));
    }
  }

  private static void ofOneCurve(TunedSites tuned, Context context) {
    if (tuned.likeness() >= TunedSites.ONE_CURVE) {
      context.warn(
          "There is one tuning curve, with its peak near %s Hz, in the %s. Tones that were louder there would give that, and so would one source that reaches several sites, or the reference."
              .formatted(
                  Numbers.format(
                      (double) Math.round(StrictMath.pow(2, Ranks.median(tuned.octaves())))),
                  Words.count(tuned.count(), "tuned site")));
    }
  }

  private static void ofEchoes(List<MappedSite> sites, Context context) {
    List<Tuning> responding =
        sites.stream()
            .map(MappedSite::best)
            .filter(own -> own.evidence().isResponding())
            .map(Reading::tuning)
            .toList();
    long early = responding.stream().filter(own -> own.m50Z() > own.peakZ()).count();
    if (early > EARLY_SHARE * responding.size()) {
      context.warn(
          "At %s of the %s that respond, the field is higher before 80 ms than at 76–140 ms, so the latency may be the filter's echo. Try --band 2-40 --latency 10-200."
              .formatted(early, Words.count(responding.size(), "site")));
    }
  }
}
