package org.heschl.analysis.intersubject;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heschl.analysis.Context;
import org.heschl.analysis.intersubject.ParticipantSeries.Contact;
import org.heschl.analysis.intersubject.ParticipantSeries.RunName;
import org.heschl.analysis.intersubject.ParticipantSeries.RunSeries;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.stats.timeseries.Missing;

/** The participant's step for series that were made elsewhere, such as fMRI regions. */
final class RegionSeries {
  private static final int LEAST_SAMPLES = 30;

  private RegionSeries() {}

  /**
   * Keeps the regions that can be analysed.
   *
   * @param source what to call the table in a message
   * @param values shaped [region][sample]; NaN where a sample is missing
   * @param wanted names in any letter case; none means all
   */
  static ParticipantSeries of(
      String source,
      List<String> names,
      double[][] values,
      double intervalS,
      List<String> wanted,
      Context context) {
    List<Contact> sites = new ArrayList<>();
    List<double[]> kept = new ArrayList<>();
    List<String> unusable = new ArrayList<>();
    List<String> holed = new ArrayList<>();
    for (int r = 0; r < names.size(); r++) {
      String name = names.get(r);
      if (!wanted.isEmpty() && wanted.stream().noneMatch(name::equalsIgnoreCase)) {
        continue;
      }
      double[] present = Missing.take(values[r], Missing.present(values[r]));
      if (present.length < LEAST_SAMPLES
          || Arrays.stream(present).allMatch(value -> value == present[0])) {
        unusable.add(name);
        continue;
      }
      sites.add(new Contact(name, null, false, Table.MISSING));
      kept.add(values[r]);
      if (present.length < values[r].length) {
        holed.add(name);
        context.leaveOutTime(
            name, (values[r].length - present.length) * intervalS, "missing cells");
      }
    }
    if (sites.isEmpty()) {
      throw new InputException(
          source,
          "no chosen region varies over "
              + LEAST_SAMPLES
              + " samples or more; its regions are "
              + Words.list(names),
          "Give a row for each sample and a column for each region, and check --channels.");
    }
    context.leaveOutChannels(unusable, "constant, or under " + LEAST_SAMPLES + " samples");
    warnOf("Missing cells were left out of ", holed, context);
    warnOf(
        "--channels names what is no region here: ",
        wanted.stream().filter(name -> names.stream().noneMatch(name::equalsIgnoreCase)).toList(),
        context);
    return new ParticipantSeries(
        context.participant(),
        1 / intervalS,
        sites,
        List.of(new RunSeries(RunName.NONE, new double[][][] {kept.toArray(double[][]::new)})),
        List.of(),
        null,
        TypicalPower.NONE);
  }

  private static void warnOf(String opening, List<String> names, Context context) {
    if (!names.isEmpty()) {
      context.warn(opening + Words.list(names) + ".");
    }
  }
}
