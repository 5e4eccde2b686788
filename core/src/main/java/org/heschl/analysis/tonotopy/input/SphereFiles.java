package org.heschl.analysis.tonotopy.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Settings;
import org.heschl.analysis.tonotopy.TemplateMaps;
import org.heschl.anatomy.Hemisphere;
import org.heschl.location.Subject;
import org.heschl.location.Templates;
import org.heschl.pipeline.Input;

/** Internal. Finds the spheres of the participants and of a template. */
public record SphereFiles(Input input, Settings settings) implements TemplateMaps.Spheres {
  /** The subject that {@code --brain-surface} names, else an installed fsaverage. */
  @Override
  public Optional<Subject> template() {
    return Stream.concat(
            settings.get(CommonOptions.BRAIN_SURFACE).stream().map(Subject::new),
            Templates.ofThisUser().subjects())
        .filter(
            subject ->
                Hemisphere.BOTH.stream()
                    .allMatch(
                        side ->
                            subject.surface(side).isPresent()
                                && Files.exists(subject.sphere(side))))
        .findFirst();
  }

  @Override
  public Optional<Path> of(String participant, Hemisphere side) {
    return Subject.of(participant, input.root(), settings)
        .map(subject -> subject.sphere(side))
        .filter(Files::exists);
  }

  /** The spheres that a map of these participants reads. */
  public List<Path> all(List<Input.Participant> participants) {
    List<Path> own =
        participants.stream()
            .flatMap(
                who -> Hemisphere.BOTH.stream().flatMap(side -> of(who.label(), side).stream()))
            .toList();
    return participants.size() < 2 || own.isEmpty()
        ? List.of()
        : Stream.concat(
                own.stream(),
                template().stream()
                    .flatMap(subject -> Hemisphere.BOTH.stream().map(subject::sphere)))
            .distinct()
            .toList();
  }
}
