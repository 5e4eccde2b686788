package org.heschl.analysis.timescales;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.heschl.analysis.Results;
import org.heschl.analysis.timescales.TimescaleTables.ChannelRow;
import org.heschl.analysis.timescales.TimescaleTables.PeakRow;
import org.heschl.anatomy.Hemisphere;
import org.heschl.evidence.PersonEffect;
import org.heschl.recording.Table;
import org.heschl.stats.Groups;

/**
 * Internal. The claims about hemispheres and regions, with the person as the unit. A peak that
 * chance could give enters none: it would tell of a weak response, and not of a timescale.
 */
public final class OverPeople {
  /**
   * The last word of the scope of the balance of patterns, as "peak1" and "peak2" are of theirs.
   */
  public static final String BALANCE = "balance";

  private static final String OCTAVES = "octaves";

  private record Peak(ChannelKey key, String name, double octaves) {}

  private final Results results;
  private final List<Peak> peaks = new ArrayList<>();

  OverPeople(Results results) {
    this.results = results;
    List<ChannelRow> channels = TimescaleTables.CHANNELS.rows(results);
    List<PeakRow> rows = TimescaleTables.PEAKS.rows(results);
    for (int c = 0; c < rows.size(); c++) {
      PeakRow row = rows.get(c);
      double threshold = channels.isEmpty() ? Double.NaN : channels.get(c).itpcThreshold();
      if (row.best() && !(row.peak1Itpc() < threshold)) {
        peaks.add(new Peak(row.key(), "peak1", Math.log(row.peak1Hz()) / Math.log(2)));
      }
      if (row.best() && !(row.peak2Itpc() < threshold)) {
        peaks.add(new Peak(row.key(), "peak2", Math.log(row.peak2Hz()) / Math.log(2)));
      }
    }
    peaks.removeIf(peak -> Double.isNaN(peak.octaves) || peak.key.roi().equals(Table.MISSING));
  }

  /**
   * Each person's peaks and balance on each side, in the regions that the study has on both.
   *
   * @param state what each scope starts with
   */
  List<PersonEffect> bySide(String state) {
    String roi = results.provenance().get(TimescaleOptions.ROI);
    Stream<PersonEffect> ofPeaks =
        peaks.stream()
            .map(
                peak ->
                    onSide(
                        state + peak.key.roi() + " " + peak.name,
                        peak.key.participant(),
                        peak.key.hemisphere(),
                        peak.octaves,
                        "log2 Hz"));
    Stream<PersonEffect> ofBalance =
        TimescaleTables.DOMINANCE.rows(results).stream()
            .map(
                row ->
                    onSide(
                        state + roi + " " + BALANCE,
                        row.participant(),
                        row.hemisphere(),
                        row.thetaGamma() - row.deltaBeta(),
                        "lead of theta/gamma"));
    return Groups.of(
            Stream.concat(ofPeaks, ofBalance).filter(e -> !e.level().equals(Table.MISSING)),
            PersonEffect::scope)
        .values()
        .stream()
        .filter(scope -> scope.stream().map(PersonEffect::level).distinct().count() == 2)
        .flatMap(List::stream)
        .toList();
  }

  private static PersonEffect onSide(
      String scope, String participant, Hemisphere side, double value, String unit) {
    return new PersonEffect(
        TimescaleFindings.HEMISPHERES_DIFFER, scope, participant, side.toString(), value, unit);
  }

  /** How far each person's peak in one region lies above that in another of the same side. */
  List<PersonEffect> betweenRegions() {
    Map<List<String>, List<Double>> steps = new LinkedHashMap<>();
    for (List<Peak> own :
        Groups.of(peaks.stream(), p -> List.of(p.key.participant(), p.key.hemisphere(), p.name))
            .values()) {
      for (Peak a : own) {
        for (Peak b : own) {
          if (a.key.roi().compareTo(b.key.roi()) < 0) {
            String scope = a.key.roi() + " less " + b.key.roi() + " " + a.name;
            steps
                .computeIfAbsent(List.of(scope, a.key.participant()), key -> new ArrayList<>())
                .add(a.octaves - b.octaves);
          }
        }
      }
    }
    return steps.entrySet().stream()
        .map(
            step ->
                new PersonEffect(
                    TimescaleFindings.REGIONS_DIFFER,
                    step.getKey().get(0),
                    step.getKey().get(1),
                    step.getValue().stream().mapToDouble(v -> v).average().orElseThrow(),
                    OCTAVES))
        .toList();
  }
}
