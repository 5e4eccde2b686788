package org.heschl.format.eeglab;

import static org.heschl.format.eeglab.EventTable.cell;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heschl.format.Text;
import org.heschl.format.Warnings;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Numbers;
import org.heschl.recording.Position;
import org.heschl.recording.Words;
import org.jspecify.annotations.Nullable;

/** The {@code chanlocs} field: the names, types and places of the channels. */
final class ChannelLocations {
  /** The least mean distance of electrodes from the origin: on the scalp, and within the head. */
  private static final double NEAREST_ON_SCALP_MM = 25;

  private static final double NEAREST_IN_HEAD_MM = 12;

  /** No head is larger round its middle. A file in millimetres may have its origin elsewhere. */
  private static final double LARGEST_HEAD_MM = 140;

  private static final double FURTHEST_MM = 200;

  private static final Set<ChannelType> INTRACRANIAL =
      Set.of(ChannelType.SEEG, ChannelType.ECOG, ChannelType.DBS);

  /**
   * The words of BIDS, MNE-Python, BioSemi and EEGLAB's plug-ins for what is no electrode. A
   * trigger's codes are scaled like microvolts, so even that gives no events.
   */
  private static final Pattern NO_ELECTRODE =
      Pattern.compile(
          "MISC|OTHER|AUX|BIO|TRIG(GER)?|STIM|STATUS|EVENT|MARKER|RESP|GSR|EDA|PPG|TEMP(ERATURE)?|FID|PD|PHOTO.*"
              + "|EYE.*|PUPIL|GAZE.*|ACC(EL)?|GYRO|MAGN|POS|ORNT|ADC|DAC|SYSCLOCK|SYST|HLU|FITERR|CHPI|EXCI|IAS|GOF|DIPOLE"
              + "|(REF_?)?MEG.*|MAG|GRAD|REFMAG|REFGRAD|HB[OR]|F?NIRS.*"
              + "|.*(GSR|RESPIRATION|STRAINGAGE|TEMPERATURE|FINGER|TRIGGERS).*");

  private ChannelLocations() {}

  static List<Channel> channels(Path path, MatValue set, int count, Warnings warnings) {
    MatValue table = set.field("chanlocs");
    List<MatValue> labels = table.column("labels");
    if (labels.size() != count) {
      if (!labels.isEmpty()) {
        warnings.add(
            path,
            "names "
                + labels.size()
                + " channels and has "
                + count
                + "; they were numbered from 1");
      }
      return IntStream.rangeClosed(1, count)
          .mapToObj(number -> new Channel(Integer.toString(number), ChannelType.EEG, "V"))
          .toList();
    }
    List<ChannelType> types = types(path, table.column("type"), count, warnings);
    String nose = set.field("chaninfo").field("nosedir").text().toUpperCase(Locale.ROOT);
    List<double[]> places = places(table, count, nose);
    boolean intracranial =
        IntStream.range(0, count)
            .anyMatch(c -> INTRACRANIAL.contains(types.get(c)) && length(places.get(c)) > 0);
    double toMm = millimetresPerUnit(path, places, intracranial, warnings);
    if (intracranial && toMm > 0 && !nose.equals("+Y")) {
      warnings.add(
          path,
          "has intracranial positions, which were turned as EEGLAB's are on the scalp, with the nose at "
              + (nose.isEmpty() ? "+X" : nose)
              + ". If they were copied from an MRI, where X points right, their sides are now wrong: give them in an electrodes.tsv");
    }
    return IntStream.range(0, count)
        .mapToObj(
            c ->
                new Channel(
                    labels.get(c).text(),
                    types.get(c),
                    "V",
                    false,
                    position(places.get(c), toMm),
                    Map.of()))
        .toList();
  }

  /** The field is free text, and most often empty. */
  private static List<ChannelType> types(
      Path path, List<MatValue> column, int count, Warnings warnings) {
    List<String> words = IntStream.range(0, count).mapToObj(c -> cell(column, c).text()).toList();
    List<String> unknown =
        words.stream().filter(word -> type(word).isEmpty()).distinct().map(Text::quoted).toList();
    if (!unknown.isEmpty()) {
      warnings.add(
          path,
          "has channels of the unknown type "
              + Words.list(unknown)
              + ", which are EEG unless a channels.tsv gives another type");
    }
    return words.stream().map(word -> type(word).orElse(ChannelType.EEG)).toList();
  }

  private static Optional<ChannelType> type(String text) {
    String word = text.toUpperCase(Locale.ROOT);
    return switch (word) {
      case "", "EEG", "REF", "SCALP", "ACTIVE ELECTRODE" -> Optional.of(ChannelType.EEG);
      case "ECOG", "SEEG", "DBS", "ECG", "EOG", "VEOG", "HEOG", "EMG", "AUDIO" ->
          Optional.of(ChannelType.valueOf(word));
      case "EKG" -> Optional.of(ChannelType.ECG);
      default ->
          NO_ELECTRODE.matcher(word).matches() ? Optional.of(ChannelType.MISC) : Optional.empty();
    };
  }

  /** As right, front and up. EEGLAB points X at the nose unless it says otherwise. */
  private static List<double[]> places(MatValue table, int count, String nose) {
    List<MatValue> xs = table.column("X");
    List<MatValue> ys = table.column("Y");
    List<MatValue> zs = table.column("Z");
    List<double[]> places = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      double x = cell(xs, c).number();
      double y = cell(ys, c).number();
      double z = cell(zs, c).number();
      places.add(
          switch (nose) {
            case "+Y" -> new double[] {x, y, z};
            case "-Y" -> new double[] {-x, -y, z};
            case "-X" -> new double[] {y, -x, z};
            default -> new double[] {-y, x, z};
          });
    }
    return places;
  }

  /** No unit is stored, so one is taken that fits a head. None fits the unit sphere: NaN then. */
  private static double millimetresPerUnit(
      Path path, List<double[]> places, boolean intracranial, Warnings warnings) {
    double radius =
        places.stream()
            .mapToDouble(ChannelLocations::length)
            .filter(r -> r > 0)
            .average()
            .orElse(0);
    double nearestMm = intracranial ? NEAREST_IN_HEAD_MM : NEAREST_ON_SCALP_MM;
    double factor =
        IntStream.of(1, 10, 1000)
            .asDoubleStream()
            .filter(each -> radius * each >= nearestMm && radius * each < FURTHEST_MM)
            .findFirst()
            .orElse(Double.NaN);
    String distance =
        "has positions that lie " + Numbers.brief(radius) + " from the origin on average, ";
    if (Double.isNaN(factor) && radius > 0 && Math.abs(radius - 1) > 0.1) {
      warnings.add(
          path,
          distance
              + "which fits a head in no unit; they were left out. Give them in an electrodes.tsv");
    } else if (factor == 10 && (intracranial || radius * factor > LARGEST_HEAD_MM)) {
      warnings.add(
          path,
          distance
              + "which was taken as cm. If they are depth contacts in mm, give them in an electrodes.tsv");
    }
    return factor;
  }

  private static double length(double[] p) {
    return Math.sqrt(p[0] * p[0] + p[1] * p[1] + p[2] * p[2]);
  }

  private static @Nullable Position position(double[] p, double toMm) {
    return length(p) * toMm > 0
        ? new Position(p[0] * toMm, p[1] * toMm, p[2] * toMm, "head", false)
        : null;
  }
}
