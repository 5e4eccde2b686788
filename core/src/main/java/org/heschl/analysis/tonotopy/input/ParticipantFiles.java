package org.heschl.analysis.tonotopy.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.tonotopy.Anatomy;
import org.heschl.analysis.tonotopy.NoiseSource;
import org.heschl.analysis.tonotopy.ToneRuns;
import org.heschl.analysis.tonotopy.ToneRuns.Head;
import org.heschl.analysis.tonotopy.TonotopyOptions;
import org.heschl.format.Limits;
import org.heschl.format.fif.Fif;
import org.heschl.pipeline.Input;
import org.heschl.pipeline.Inputs;
import org.heschl.pipeline.OpenRuns;
import org.heschl.recording.Recording;

/** One participant's runs, and whatever else their analysis opens. */
public record ParticipantFiles(Input input, Input.Participant participant, Settings settings) {
  /** A FreeSurfer surface takes 36 bytes a vertex, and about one vertex in fourteen is a site. */
  private static final long SURFACE_BYTES_PER_SITE = 36 * 14;

  private boolean wantsSources(List<Recording> runs) {
    return settings.get(TonotopyOptions.SITES) == TonotopyOptions.Sites.AUTO
        && ToneRuns.analysesMeg(runs.get(0), settings);
  }

  private Optional<HeadFiles> head(List<Recording> runs) {
    return wantsSources(runs) ? HeadFiles.find(input, participant, settings) : Optional.empty();
  }

  /** Every file that is read. */
  public List<Path> files() {
    List<Path> files = new ArrayList<>(participant.files());
    OpenRuns.quietly(participant, this::head).ifPresent(head -> files.addAll(head.files()));
    return files;
  }

  public long memoryBytes() {
    return OpenRuns.quietly(participant, runs -> memoryBytes(runs, head(runs)));
  }

  private long memoryBytes(List<Recording> runs, Optional<HeadFiles> head) {
    long sites =
        head.map(
                files ->
                    files.isForward()
                        ? 1
                        : 2 * files.surface(0).toFile().length() / SURFACE_BYTES_PER_SITE)
            .orElse(0L);
    return ToneRuns.memoryBytes(runs, sites, settings);
  }

  /** Opens everything for the length of a step. */
  public <T> T with(Context context, Function<ToneRuns, T> step) {
    return OpenRuns.with(participant.runs(), context, runs -> with(runs, context, step));
  }

  private <T> T with(List<Recording> runs, Context context, Function<ToneRuns, T> step) {
    Optional<HeadFiles> head = head(runs);
    Limits.requireMemory(participant.runs().get(0).path(), memoryBytes(runs, head));
    if (head.isPresent()) {
      return withHead(head.get(), context, found -> step.apply(new ToneRuns(runs, found)));
    }
    if (wantsSources(runs)) {
      context.warn(HeadFiles.NEEDS);
    } else if (settings.get(TonotopyOptions.SITES) == TonotopyOptions.Sites.AUTO
        && (settings.get(TonotopyOptions.FREESURFER).isPresent()
            || settings.get(TonotopyOptions.FORWARD).isPresent())) {
      context.warn("Only MEG is taken to the cortex, so the sites are the channels.");
    }
    return step.apply(new ToneRuns(runs, null));
  }

  private static <T> T withHead(HeadFiles files, Context context, Function<Head, T> step) {
    Anatomy anatomy = AnatomyReader.read(files, context);
    List<Path> paths = files.noises().stream().distinct().toList();
    List<Path> rooms = paths.stream().filter(path -> !HeadFiles.isCovariance(path)).toList();
    return OpenRuns.with(
        rooms.stream().map(Inputs::run).toList(),
        context,
        open -> {
          List<NoiseSource> noises =
              paths.stream()
                  .map(
                      path ->
                          rooms.contains(path)
                              ? NoiseSource.of(open.get(rooms.indexOf(path)))
                              : NoiseSource.of(Fif.readCovariance(path), path.toString()))
                  .toList();
          return step.apply(
              new Head(
                  anatomy,
                  files.noises().stream().map(path -> noises.get(paths.indexOf(path))).toList()));
        });
  }
}
