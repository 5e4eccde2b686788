package org.heschl.analysis.timescales;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.timescales.ParticipantSpectra.Measured;
import org.heschl.analysis.timescales.ParticipantSpectra.Response;
import org.heschl.analysis.timescales.TimescaleTables.ChannelRow;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.response.Signal;

/**
 * Internal. Step 6: which channels respond, where they lie, and which is the best of each region.
 */
public final class Localiser {
  /** The regions that a latency can give: primary, secondary and association auditory cortex. */
  public static final List<String> REGIONS = List.of("PAC", "SAC", "AAC");

  private static final double PRIMARY_BEFORE_MS = 40;
  private static final double SECONDARY_BEFORE_MS = 55;
  private static final double ASSOCIATION_UNTIL_MS = 110;

  private record Row(ChannelKey site, Measured channel, boolean responsive, boolean evoked) {
    boolean isGuessed() {
      return !site.roi().equals(channel.roi());
    }

    /**
     * A response in the potential comes before one in high gamma alone, whose amplitude is noise.
     */
    double merit() {
      return !responsive
          ? Double.NaN
          : evoked
              ? channel.evoked().amplitude()
              : -channel.responses().stream().mapToDouble(Response::p).min().orElseThrow();
    }
  }

  private final Settings settings;
  private final List<Row> rows = new ArrayList<>();
  private final boolean[] best;

  Localiser(List<ParticipantSpectra> participants, Settings settings, Context context) {
    this.settings = settings;
    boolean asPublished =
        settings.get(TimescaleOptions.RESPONSIVE) == TimescaleOptions.Rule.PUBLISHED;
    for (ParticipantSpectra participant : participants) {
      for (Measured channel : participant.channels()) {
        List<String> signals =
            channel.responses().stream()
                .filter(Response::isSignificant)
                .map(Response::signal)
                .toList();
        boolean evoked =
            asPublished ? passesPublishedRule(channel) : signals.contains(Signal.EVOKED.name());
        String roi =
            channel.roi().equals(Table.MISSING) && channel.local() && !channel.located() && evoked
                ? region(channel.evoked().latencyMs())
                : channel.roi();
        ChannelKey key =
            ChannelKey.of(
                participant.participant(), channel.hemisphere(), roi, channel.name(), context);
        rows.add(new Row(key, channel, evoked || !signals.isEmpty(), evoked));
      }
    }
    best =
        Spectrum.best(
            rows.stream().map(Row::site).toList(), rows.stream().mapToDouble(Row::merit).toArray());
    if (!asPublished
        && !settings
            .get(TimescaleOptions.MIN_AMPLITUDE)
            .equals(TimescaleOptions.MIN_AMPLITUDE.defaultValue())) {
      context.note(
          "--min-amplitude sets the column responsive_published. To let it choose the best channels, give --responsive published.");
    }
    long guessed = rows.stream().filter(Row::isGuessed).count();
    if (guessed > 0) {
      context.warn(
          "The region of "
              + Words.count(guessed, "channel")
              + " was guessed from latency, by bounds that were never checked"
              + " against clinicians' labels. A FreeSurfer subject, or a roi column in electrodes.tsv, replaces the guess.");
    }
  }

  private boolean passesPublishedRule(Measured channel) {
    return channel.local()
        ? amplitudeUv(channel) >= settings.get(TimescaleOptions.MIN_AMPLITUDE)
        : !Double.isNaN(channel.evoked().latencyMs());
  }

  private static String region(double latencyMs) {
    if (!(latencyMs <= ASSOCIATION_UNTIL_MS)) {
      return Table.MISSING;
    }
    return REGIONS.get(latencyMs < PRIMARY_BEFORE_MS ? 0 : latencyMs < SECONDARY_BEFORE_MS ? 1 : 2);
  }

  private static double amplitudeUv(Measured channel) {
    return channel.inVolts() ? 1e6 * channel.evoked().amplitude() : Double.NaN;
  }

  /** Every channel's spectrum over the frequencies from one index up to another. */
  List<Spectrum> spectra(int from, int to, TimescaleOptions.Scaling scaling) {
    return IntStream.range(0, rows.size())
        .mapToObj(
            i -> {
              Measured channel = rows.get(i).channel;
              double[] itpc = Arrays.copyOfRange(channel.coherence().itpc(), from, to);
              double largest =
                  Arrays.stream(channel.coherence().largest(), from, to).max().orElseThrow();
              double[] byMaximum = Arrays.stream(itpc).map(value -> value / largest).toArray();
              return new Spectrum(
                  rows.get(i).site,
                  best[i],
                  channel.trials(),
                  itpc,
                  Spectrum.scale(itpc, byMaximum, scaling),
                  Arrays.copyOfRange(channel.coherence().before(), from, to));
            })
        .toList();
  }

  /** Every channel's time-frequency plane. */
  List<float[]> planes() {
    return rows.stream().map(row -> row.channel.coherence().plane()).toList();
  }

  /** Adds {@code channels.tsv}, {@code aep.npy} and any contrasts. */
  void write(Outputs outputs) {
    List<ChannelRow> table = new ArrayList<>();
    int[] timesMs = IntStream.rangeClosed(TrialWindow.FIRST_MS, TrialWindow.LAST_MS).toArray();
    double[] waveforms = new double[rows.size() * timesMs.length];
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      Measured channel = row.channel;
      table.add(
          new ChannelRow(
              row.site,
              channel.trials(),
              best[i],
              row.responsive,
              channel.rejected(),
              amplitudeUv(channel),
              channel.evoked().latencyMs(),
              Spectrum.chance(channel.trials()),
              Spectrum.threshold(channel.trials()),
              row.isGuessed(),
              passesPublishedRule(channel)));
      for (Response test : channel.responses()) {
        outputs
            .rows(TimescaleTables.RESPONSES)
            .add(
                new TimescaleTables.ResponseRow(
                    row.site,
                    test.signal(),
                    test.trials(),
                    test.p(),
                    test.q(),
                    test.isSignificant()));
      }
      System.arraycopy(
          channel.evoked().waveform(), 0, waveforms, i * timesMs.length, timesMs.length);
    }
    outputs.table(TimescaleTables.CHANNELS, table);
    ConditionContrast.write(
        rows.stream().map(Row::site).toList(),
        rows.stream().map(row -> row.channel.contrasts()).toList(),
        outputs);
    outputs.array(
        "aep",
        NumericArray.of(waveforms, rows.size(), timesMs.length)
            .withAxes("row of channels.tsv", "time_ms")
            .with("unit", "SI: V, T or T/m")
            .with("time_ms", timesMs));
  }
}
