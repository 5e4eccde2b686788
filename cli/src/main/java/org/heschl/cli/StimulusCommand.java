package org.heschl.cli;

import java.nio.file.Path;
import java.util.List;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.analysis.tonotopy.ToneTrain;
import org.heschl.format.wav.WavWriter;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.study.ResultFolder;

/** {@code heschl stimulus --out DIR}: the tone train for tonotopy. */
final class StimulusCommand extends Subcommand {
  private static final Option<Double> DURATION =
      Option.number("duration", "S", 600, "How long the train lasts.")
          .requiring(seconds -> seconds >= 5 && seconds <= 3600, "it must be from 5 to 3600 s");

  private static final List<Option<?>> OPTIONS = List.of(DURATION, CommonOptions.SEED, Flags.QUIET);

  StimulusCommand() {
    super("stimulus", "Write the tone train for 'heschl tonotopy': tones.wav and events.tsv.");
    Flags.addOut(spec);
    Flags.add(spec, OPTIONS);
  }

  @Override
  public Integer call() {
    Settings settings = given(OPTIONS);
    Path out = Flags.out(spec);
    ToneTrain train = new ToneTrain(settings.get(DURATION), settings.get(CommonOptions.SEED));
    Table events = train.table();
    try (ResultFolder folder = ResultFolder.open(out, "stimulus")) {
      folder.writeTable("events.tsv", events);
      float[] sound = train.sound();
      WavWriter.write(folder.staging().resolve("tones.wav"), ToneTrain.RATE_HZ, sound, sound);
      folder.commit(List.of());
    }
    new Terminal(spec, settings.get(Flags.QUIET))
        .say(
            "Sound: "
                + out.resolve("tones.wav")
                + "\nIts "
                + Words.count(events.rowCount(), "tone")
                + ": "
                + out.resolve("events.tsv")
                + "\nOnsets count from the start of the sound. Add the time at which it starts in your recording.");
    return 0;
  }
}
