package org.heschl.preprocess;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heschl.parallel.Workers;
import org.heschl.recording.Recording;
import org.heschl.signal.spectrum.TypicalSpectra;
import org.heschl.stats.Ranks;
import org.heschl.stats.Summary;

/**
 * Step 5: finds the channels that are nearly flat, noisy, or ruled by mains. Each is held against
 * the median of the channels of its type, in its {@linkplain TypicalSpectra typical spectrum}, and
 * by a median over frequencies. A response does not move the first median, nor a rhythm the second.
 */
public final class BadChannels {
  static final String FLAT = "constant, or never finite";
  static final String FAINT = "constant but for faint noise";
  static final String NOISY = "noisy at all frequencies";
  static final String HUMMING = "noisy: ruled by mains";

  private static final double WINDOW_S = 0.25;
  private static final int WINDOWS = 15;

  /** Fewer channels of a type give no median to hold one against. */
  private static final int FEWEST_PEERS = 4;

  /**
   * Below this the brain's signal differs most between sites, and above it an amplifier's noise.
   */
  private static final double SPLIT_HZ = 30;

  private static final double HIGHEST_HZ = 400;

  /** At high frequencies a sound contact in the hippocampus may exceed its peers by 18 dB. */
  private static final double NOISY_DB = 21;

  /**
   * Less suffices among many peers that are much alike, in robust standard deviations of theirs.
   */
  private static final double OUTLYING_DB = 15;

  private static final double OUTLYING_SD = 8;
  private static final int MANY_PEERS = 8;
  private static final double STEEPER_DB = 3;
  private static final double ALWAYS_NOISY_DB = 26;
  private static final double FAINT_DB = -35;
  private static final double HUMMING_DB = 20;
  private static final double HUMMING_SHARE = 0.75;

  private final TypicalSpectra spectra;

  /** The bins that lie clear of both mains frequencies and their harmonics. */
  private final int[] low;

  private final int[] high;

  private BadChannels(TypicalSpectra spectra) {
    this.spectra = spectra;
    double topHz = Math.min(HIGHEST_HZ, 0.8 * spectra.highestHz());
    int split = spectra.bin(Math.min(SPLIT_HZ, topHz / 2));
    this.low = IntStream.range(2, split).toArray();
    this.high =
        IntStream.rangeClosed(split, spectra.bin(topHz))
            .filter(k -> !isMains(k, 50) && !isMains(k, 60))
            .toArray();
  }

  /** Why none of a run's channels can be judged for noise; empty if some can. */
  public static Optional<String> obstacle(Recording run, Workers workers) {
    if (peers(
            run, c -> Sensors.BRAIN.include(run.channels().get(c)) && !run.channels().get(c).bad())
        .isEmpty()) {
      return Optional.of("it has fewer than " + FEWEST_PEERS + " good brain channels of one type");
    }
    return TypicalSpectra.of(run, WINDOW_S, WINDOWS, workers).isPresent()
        ? Optional.empty()
        : Optional.of("it is too short");
  }

  private static List<List<Integer>> peers(Recording run, IntPredicate judged) {
    return IntStream.range(0, run.channels().size())
        .filter(judged)
        .boxed()
        .collect(
            Collectors.groupingBy(
                c -> List.of(run.channels().get(c).type(), run.channels().get(c).unit())))
        .values()
        .stream()
        .filter(peers -> peers.size() >= FEWEST_PEERS)
        .toList();
  }

  /** Why each of a run's channels is bad, by index; {@code judged} says which take part. */
  static Map<Integer, String> of(Recording run, IntPredicate judged, Workers workers) {
    List<List<Integer>> byType = peers(run, judged);
    Map<Integer, String> reasons = new TreeMap<>();
    if (!byType.isEmpty()) {
      TypicalSpectra.of(run, WINDOW_S, WINDOWS, workers)
          .map(BadChannels::new)
          .ifPresent(judge -> byType.forEach(peers -> judge.judge(peers, reasons)));
    }
    return reasons;
  }

  private void judge(List<Integer> channels, Map<Integer, String> reasons) {
    List<double[]> peers =
        channels.stream().map(c -> spectra.power()[c]).filter(power -> power[1] > 0).toList();
    if (peers.size() < FEWEST_PEERS) {
      return;
    }
    double[] usual = new double[peers.get(0).length];
    double[] across = new double[peers.size()];
    for (int k = 0; k < usual.length; k++) {
      for (int c = 0; c < across.length; c++) {
        across[c] = peers.get(c)[k];
      }
      usual[k] = Ranks.median(across);
    }
    double spreadDb =
        Ranks.robustSd(peers.stream().mapToDouble(power -> excessDb(power, usual, high)).toArray());
    double noisyDb =
        peers.size() < MANY_PEERS
            ? NOISY_DB
            : Math.min(NOISY_DB, Math.max(OUTLYING_DB, OUTLYING_SD * spreadDb));
    for (int c : channels) {
      double[] power = spectra.power()[c];
      double lowDb = excessDb(power, usual, low);
      double highDb = excessDb(power, usual, high);
      if (isRuledBy(50, power, usual) || isRuledBy(60, power, usual)) {
        reasons.put(c, HUMMING);
      } else if (highDb > ALWAYS_NOISY_DB || (highDb > noisyDb && highDb > lowDb - STEEPER_DB)) {
        reasons.put(c, NOISY);
      } else if (lowDb < FAINT_DB) {
        reasons.put(c, FAINT);
      }
    }
  }

  private static double excessDb(double[] power, double[] usual, int[] bins) {
    double[] ratios = new double[bins.length];
    for (int i = 0; i < bins.length; i++) {
      ratios[i] = power[bins[i]] / usual[bins[i]];
    }
    return 10 * Math.log10(Ranks.median(ratios));
  }

  /** Whether mains is most of a channel's power, a sharp line, and far more than its peers have. */
  private boolean isRuledBy(double mainsHz, double[] power, double[] usual) {
    double hum = mains(power, mainsHz);
    double all = Summary.mean(power) * power.length - power[0];
    return hum > HUMMING_SHARE * all && 10 * Math.log10(hum / mains(usual, mainsHz)) > HUMMING_DB;
  }

  private double mains(double[] power, double mainsHz) {
    double sum = 0;
    for (int k = 1; k < power.length; k++) {
      sum += isMains(k, mainsHz) ? power[k] : 0;
    }
    return sum;
  }

  /** A Hann window spreads a line over two bins on either side. */
  private boolean isMains(int bin, double mainsHz) {
    double hz = bin * spectra.binHz();
    double harmonic = Math.max(1, Math.rint(hz / mainsHz));
    return Math.abs(hz - harmonic * mainsHz) <= 1.5 * spectra.binHz();
  }
}
