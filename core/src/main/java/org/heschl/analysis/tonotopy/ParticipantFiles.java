package org.heschl.analysis.tonotopy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.tonotopy.Listener.Head;
import org.heschl.format.Limits;
import org.heschl.format.fif.Fif;
import org.heschl.pipeline.Input;
import org.heschl.pipeline.Inputs;
import org.heschl.recording.Recording;

/** One participant's recording, and whatever else its analysis opens. */
record ParticipantFiles(Input input, Input.Participant participant, Settings settings) {
  /** A FreeSurfer surface takes 36 bytes a vertex, and about one vertex in fourteen is a site. */
  private static final long SURFACE_BYTES_PER_SITE = 36 * 14;

  private Input.Run run() {
    return participant.runs().get(0);
  }

  private boolean wantsSources(Recording recording) {
    return settings.get(TonotopyOptions.SITES) == TonotopyOptions.Sites.AUTO
        && ParticipantStep.analysesMeg(recording, settings);
  }

  private Optional<HeadFiles> head(Recording recording) {
    return wantsSources(recording)
        ? HeadFiles.find(input, participant.label(), run(), settings)
        : Optional.empty();
  }

  /** Every file that is read. */
  List<Path> files() {
    try (Recording recording = run().open()) {
      List<Path> files = new ArrayList<>(run().files());
      head(recording).ifPresent(head -> files.addAll(head.files()));
      return files;
    }
  }

  long memoryBytes() {
    try (Recording recording = run().open()) {
      return memoryBytes(recording, head(recording));
    }
  }

  private long memoryBytes(Recording recording, Optional<HeadFiles> head) {
    long sites =
        head.map(
                files ->
                    files.isForward()
                        ? 1
                        : 2 * files.surface(0).toFile().length() / SURFACE_BYTES_PER_SITE)
            .orElse(0L);
    return ParticipantStep.memoryBytes(recording, (int) sites, settings);
  }

  /** Opens everything for the length of a step. */
  <T> T with(Context context, Function<Listener, T> step) {
    if (participant.runs().size() > 1) {
      context.warn(
          "Of "
              + participant.runs().size()
              + " recordings only the first, "
              + run().path().getFileName()
              + ", is analysed. Name another as the input to analyse it.");
    }
    try (Recording recording = run().open(context)) {
      Optional<HeadFiles> head = head(recording);
      Limits.requireMemory(run().path(), memoryBytes(recording, head));
      if (head.isPresent()) {
        return withHead(recording, head.get(), context, step);
      }
      if (wantsSources(recording)) {
        context.warn(HeadFiles.NEEDS);
      } else if (settings.get(TonotopyOptions.SITES) == TonotopyOptions.Sites.AUTO
          && (settings.get(TonotopyOptions.FREESURFER).isPresent()
              || settings.get(TonotopyOptions.FORWARD).isPresent())) {
        context.warn("Only MEG is taken to the cortex, so the sites are the channels.");
      }
      return step.apply(new Listener(recording, null));
    }
  }

  private static <T> T withHead(
      Recording recording, HeadFiles files, Context context, Function<Listener, T> step) {
    Anatomy anatomy = AnatomyReader.read(files, context);
    if (files.noiseIsCovariance()) {
      NoiseSource stored =
          NoiseSource.of(Fif.readCovariance(files.noise()), files.noise().toString());
      return step.apply(new Listener(recording, new Head(anatomy, stored)));
    }
    try (Recording emptyRoom = Inputs.run(files.noise()).open(context)) {
      return step.apply(new Listener(recording, new Head(anatomy, NoiseSource.of(emptyRoom))));
    }
  }
}
