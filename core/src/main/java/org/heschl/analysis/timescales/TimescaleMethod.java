package org.heschl.analysis.timescales;

import static org.heschl.analysis.timescales.TimescaleOptions.CYCLES;
import static org.heschl.analysis.timescales.TimescaleOptions.FMIN;
import static org.heschl.analysis.timescales.TimescaleOptions.MIN_TRIALS;
import static org.heschl.analysis.timescales.TimescaleOptions.NORMALIZE;
import static org.heschl.analysis.timescales.TimescaleOptions.PREPARATION;
import static org.heschl.analysis.timescales.TimescaleOptions.REJECT;
import static org.heschl.analysis.timescales.TimescaleOptions.ROI;
import static org.heschl.analysis.timescales.TimescaleOptions.withMontage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.timescales.ParticipantSpectra.Measured;
import org.heschl.analysis.timescales.TimescaleTables.PeakRow;
import org.heschl.evidence.SharedReference;
import org.heschl.evidence.SoundLeak;
import org.heschl.pipeline.Outputs;
import org.heschl.preprocess.Conditions;
import org.heschl.preprocess.Epochs;
import org.heschl.preprocess.Prepared;
import org.heschl.preprocess.Stimuli;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Words;
import org.heschl.response.Responsiveness;
import org.heschl.response.Signal;
import org.heschl.signal.spectrum.PhaseCoherence;

/**
 * Internal. The analysis of Giroud et al. (2020), numbered as in docs/timescales.md.
 *
 * @see <a href="https://doi.org/10.1371/journal.pbio.3000207">PLoS Biology 18(3), e3000207</a>
 */
public record TimescaleMethod(Settings settings, Context context) {
  /** From one participant's recordings to each channel's spectrum of phase coherence. */
  public ParticipantSpectra measure(List<Recording> recordings) {
    // 1. Channels: depth contacts are paired, and nothing is filtered.
    Conditions conditions =
        Conditions.of(recordings, settings.get(TimescaleOptions.CONTRAST), settings, context);
    Stimuli sounds = conditions.stimuli();
    double reachS = (1 + settings.get(CYCLES)) / settings.get(FMIN);
    Prepared prepared =
        PREPARATION.prepare(recordings, sounds.extent(reachS), withMontage(settings), context);

    // 2. Frequencies, and a wavelet for each.
    Frequencies frequencies = Frequencies.upTo(prepared.rateHz(), settings, prepared.name());
    Wavelets wavelets = Wavelets.of(prepared.rateHz(), settings);

    // 3. Trials with unbroken signal under the longest wavelet.
    TrialWindow window = TrialWindow.of(prepared, frequencies, wavelets);
    Epochs epochs = new Epochs(prepared, sounds).dropRepeats();
    window.require(epochs, wavelets, settings);

    // 4. Each channel rejects its outlying trials.
    double[] sizes =
        Rejection.apply(epochs, window.evoked(), settings.get(REJECT), context.workers());
    epochs.record(context);
    int[] channels = withEnoughTrials(epochs);

    // 5. Evoked potentials.
    List<EvokedPotential> evoked = EvokedPotential.of(epochs, window.evoked(), context.workers());

    // 6. Whether each channel responds, by the test that all analyses share.
    List<Responsiveness.Verdict> verdicts =
        settings.get(TimescaleOptions.RESPONSIVE) == TimescaleOptions.Rule.TEST
            ? Responsiveness.of(
                prepared, sounds, List.of(), settings.get(CommonOptions.SEED), context)
            : List.of();

    doubt(epochs, evoked, verdicts);

    // 7. Phase coherence over trials: in each frequency's window, and round it.
    Readings readings = new Readings(frequencies, window, wavelets, MapGrid.of(settings));
    List<PhaseCoherence.Subject> subjects =
        IntStream.of(channels)
            .mapToObj(c -> new PhaseCoherence.Subject(c, sizes[c], epochs.keptOfUsed(c)))
            .toList();
    List<float[][]> coherence = measure(coherence(epochs, readings.probes()), subjects);

    // 14. Beyond the paper: does it differ between conditions?
    List<PhaseCoherence.Probe> probes =
        Arrays.stream(frequencies.from(window.lowest()).hz()).mapToObj(wavelets::at).toList();
    List<List<ConditionContrast>> contrasts =
        ConditionContrast.of(conditions.contrasts(), epochs, subjects, probes, settings, context);

    // 8. The spectrum is its mean over that window.
    List<Measured> measured =
        context
            .workers()
            .map(
                channels.length,
                i ->
                    Measured.of(
                        epochs,
                        channels[i],
                        evoked.get(channels[i]),
                        readings.summarise(coherence.get(i), epochs.keptCount(channels[i])),
                        verdicts,
                        contrasts.get(i)));
    return new ParticipantSpectra(
        context.participant(), prepared.rateHz(), window.lowest(), measured);
  }

  /** From all participants' spectra to the comparison of hemispheres. */
  public Outputs compare(List<ParticipantSpectra> participants) {
    Frequencies frequencies = Frequencies.shared(participants, settings, context);
    int lowest = participants.stream().mapToInt(ParticipantSpectra::lowest).max().orElseThrow();

    // 6. Where the responsive channels lie, and which is the best of each region.
    Outputs outputs = new Outputs();
    Localiser localiser = new Localiser(participants, settings, context);
    localiser.write(outputs);
    List<Wavelets> wavelets =
        participants.stream()
            .flatMap(p -> p.channels().stream().map(c -> Wavelets.of(p.rateHz(), settings)))
            .toList();
    MapGrid.of(settings).write(localiser.planes(), wavelets, frequencies, outputs);
    return compareSpectra(
        localiser.spectra(lowest, frequencies.count(), settings.get(NORMALIZE)),
        frequencies.from(lowest),
        outputs);
  }

  /** Steps 9 to 13, which a table of spectra enters too. */
  Outputs compareSpectra(List<Spectrum> spectra, Frequencies frequencies, Outputs outputs) {
    outputs.table(
        TimescaleTables.SPECTRA, spectra.stream().flatMap(each -> each.rows(frequencies)).toList());

    // 9. Each spectrum's two main peaks.
    List<PeakRow> peaks = spectra.stream().map(each -> each.peaks(frequencies, settings)).toList();
    Cautions.give(spectra, peaks, frequencies, context);

    // 11. Does the shape of a spectrum name its hemisphere?
    Comparisons comparisons = new Comparisons();
    List<Spectrum> region = region(spectra);
    Similarity.compare(region, settings.get(ROI), comparisons, outputs, context);

    // 12, 13. The region's components, and the pattern that dominates on each side.
    Components.factorise(region, frequencies, settings, comparisons, outputs, context);
    return comparePeaks(peaks, comparisons, outputs);
  }

  /** Step 10, which a table of peaks enters too: left against right best channels, by region. */
  Outputs comparePeaks(List<PeakRow> peaks, Comparisons comparisons, Outputs outputs) {
    Map<String, List<PeakRow>> bestByRegion =
        peaks.stream()
            .filter(PeakRow::best)
            .collect(
                Collectors.groupingBy(row -> row.key().roi(), TreeMap::new, Collectors.toList()));
    List<String> skipped = new ArrayList<>();
    bestByRegion.forEach(
        (roi, best) -> {
          List<ChannelKey> keys = best.stream().map(PeakRow::key).toList();
          Comparisons.Sides first =
              Comparisons.Sides.of(keys, best.stream().mapToDouble(PeakRow::peak1Hz).toArray());
          comparisons.mannWhitney("peak1", roi, first);
          comparisons.mannWhitney(
              "peak2",
              roi,
              Comparisons.Sides.of(keys, best.stream().mapToDouble(PeakRow::peak2Hz).toArray()));
          if (!first.canBeTested()) {
            skipped.add(roi);
          }
        });
    if (bestByRegion.isEmpty() || !skipped.isEmpty()) {
      context.note(
          "Peaks were not compared"
              + (skipped.isEmpty() ? "" : " in " + Words.list(skipped))
              + ": that takes two best channels of a region in each hemisphere.");
    }
    return comparisons.write(outputs.table(TimescaleTables.PEAKS, peaks));
  }

  /** Warns of what passes for a response without being the channel's own. */
  private void doubt(
      Epochs epochs, List<EvokedPotential> evoked, List<Responsiveness.Verdict> verdicts) {
    SoundLeak.warnOfInstantResponse(epochs, context);
    SharedReference.warn(
        verdicts.stream()
            .filter(verdict -> verdict.signal().equals(Signal.EVOKED))
            .map(
                verdict ->
                    new SharedReference.Evoked(
                        epochs.prepared().channels().get(verdict.channel()),
                        evoked.get(verdict.channel()).withoutMains(),
                        verdict.responsive()))
            .toList(),
        context);
  }

  private int[] withEnoughTrials(Epochs epochs) {
    int needed = settings.get(MIN_TRIALS);
    int[] counts =
        IntStream.range(0, epochs.prepared().channels().size()).map(epochs::keptCount).toArray();
    int most = IntStream.of(counts).max().orElse(0);
    if (most < needed) {
      throw new InputException(
          epochs.prepared().name(),
          "no channel keeps "
              + needed
              + " trials; the most is "
              + most
              + " of "
              + epochs.used().size(),
          "Lower --min-trials, raise --reject, or raise --fmin, which shortens the wavelet.");
    }
    epochs
        .prepared()
        .without(c -> counts[c] < needed, "fewer than " + needed + " trials", context)
        .locate(context);
    return IntStream.range(0, counts.length).filter(c -> counts[c] >= needed).toArray();
  }

  static PhaseCoherence coherence(Epochs epochs, List<PhaseCoherence.Probe> probes) {
    return new PhaseCoherence(
        epochs.prepared().runs().stream()
            .map(run -> new PhaseCoherence.Onsets(run.signal(), run.means(), epochs.onsets(run)))
            .toList(),
        probes);
  }

  private List<float[][]> measure(PhaseCoherence coherence, List<PhaseCoherence.Subject> subjects) {
    try (Progress.Stage stage =
        context.stage("coherence", (long) subjects.size() * coherence.stepCount())) {
      return coherence.measure(subjects, context.workers(), stage::advance);
    }
  }

  private List<Spectrum> region(List<Spectrum> spectra) {
    String roi = settings.get(ROI);
    List<String> known =
        spectra.stream().map(each -> each.key().roi()).distinct().sorted().toList();
    if (!known.contains(roi) && !Localiser.REGIONS.contains(roi)) {
      throw new InputException(
          "--roi",
          "no channel lies in '" + roi + "'; the regions are " + Words.list(known),
          Words.suggestion(roi, known) + "Name one of them.");
    }
    return spectra.stream().filter(each -> each.key().roi().equals(roi)).toList();
  }
}
