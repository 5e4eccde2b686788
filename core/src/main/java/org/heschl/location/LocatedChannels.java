package org.heschl.location;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Settings;
import org.heschl.anatomy.Atlas;
import org.heschl.anatomy.BrainFrame;
import org.heschl.anatomy.Registration;
import org.heschl.format.bids.Notes;
import org.heschl.location.Locator.Contact;
import org.heschl.location.Locator.Location;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.InputException;
import org.heschl.recording.Position;
import org.heschl.recording.Recording;
import org.heschl.recording.Relabelled;
import org.heschl.recording.Table;
import org.heschl.recording.TemplatePlace;

/**
 * Gives a recording's intracranial channels what their person's FreeSurfer subject says of them: a
 * label, a place on the template, and a region and a side where the user gave none.
 */
public final class LocatedChannels {
  /** The label of a channel that holds what anatomy calls its place. */
  public static final String ATLAS_LABEL = "atlas_label";

  private record Question(Subject subject, List<Channel> contacts) {}

  private record Answer(List<Map<String, String>> labels, List<String> warnings) {}

  private final Settings settings;
  private final Optional<Path> dataSet;

  /** A command opens each run several times, and a volume takes a third of a second to read. */
  private final Map<Question, Answer> answers = new ConcurrentHashMap<>();

  /** For the recordings of one input, which may be a data set with this root. */
  public LocatedChannels(Optional<Path> dataSet, Settings settings) {
    this.dataSet = dataSet;
    this.settings = settings;
  }

  /** The frame of positions in a space: that of {@code --frame}, else the one that it names. */
  public static Optional<BrainFrame> frame(String space, Settings settings) {
    return settings
        .get(CommonOptions.FRAME)
        .flatMap(BrainFrame::named)
        .or(() -> BrainFrame.of(space));
  }

  /** Whether a contact lies on the cortex: by the column {@code type}, else by its channel's. */
  public static boolean isOnSurface(Optional<String> kind, ChannelType type) {
    String word = kind.orElse("").toLowerCase(Locale.ROOT);
    return word.matches(".*(grid|strip|surface|ecog|subdural).*")
        || (type == ChannelType.ECOG && !word.matches(".*(depth|seeg|shaft).*"));
  }

  /** A view of a recording with its contacts located; it closes that recording. */
  public Recording applyTo(Recording recording, String participant) {
    List<Channel> channels =
        new ArrayList<>(recording.channels().stream().map(this::inStatedFrame).toList());
    int[] placed =
        IntStream.range(0, channels.size()).filter(c -> isPlacedContact(channels.get(c))).toArray();
    Optional<Subject> subject =
        placed.length == 0 ? Optional.empty() : Subject.of(participant, dataSet, settings);
    if (subject.isEmpty()) {
      return channels.equals(recording.channels())
          ? recording
          : new Relabelled(
              recording, channels, recording::events, recording.files(), recording.warnings());
    }
    Answer answer =
        answers.computeIfAbsent(
            new Question(subject.get(), IntStream.of(placed).mapToObj(channels::get).toList()),
            question -> answer(question, recording.name()));
    for (int i = 0; i < answer.labels.size(); i++) {
      Channel own = channels.get(placed[i]);
      Map<String, String> labels = new HashMap<>(answer.labels.get(i));
      labels.putAll(own.labels());
      channels.set(
          placed[i],
          new Channel(own.name(), own.type(), own.unit(), own.bad(), own.position(), labels));
    }
    Recording located =
        new Relabelled(
            recording,
            channels,
            recording::events,
            Stream.concat(recording.files().stream(), subject.get().registrationFiles())
                .distinct()
                .toList(),
            Stream.concat(recording.warnings().stream(), answer.warnings.stream()).toList());
    return answer.labels.stream().anyMatch(labels -> labels.containsKey("roi"))
        ? Notes.added(
            located, "Regions were taken from FreeSurfer's aparc. " + Regions.APPROXIMATION)
        : located;
  }

  private Channel inStatedFrame(Channel own) {
    Position at = own.position();
    Optional<BrainFrame> stated = settings.get(CommonOptions.FRAME).flatMap(BrainFrame::named);
    if (at == null || stated.isEmpty() || !isPlacedContact(own)) {
      return own;
    }
    Position named = new Position(at.x(), at.y(), at.z(), stated.get().space(), false);
    return new Channel(own.name(), own.type(), own.unit(), own.bad(), named, own.labels());
  }

  private static boolean isPlacedContact(Channel channel) {
    return channel.type().isIntracranial()
        && channel.position() != null
        && !channel.position().inPixels();
  }

  /** Anatomy that nobody asked for must not stop an analysis, so its faults are warnings. */
  private Answer answer(Question question, String recording) {
    List<String> warnings = new ArrayList<>();
    try {
      return new Answer(labels(question, recording, warnings), warnings);
    } catch (InputException e) {
      if (settings.get(CommonOptions.FREESURFER).isPresent()) {
        throw e;
      }
      return new Answer(List.of(), List.of("The contacts were not located. " + e.inOneLine()));
    }
  }

  private static List<Map<String, String>> labels(
      Question question, String recording, List<String> warnings) {
    Subject subject = question.subject;
    List<Position> positions =
        question.contacts.stream().map(c -> Objects.requireNonNull(c.position())).toList();
    boolean hasLabels = Files.exists(subject.labels(Subject.APARC));
    Optional<BrainFrame> frame = BrainFrame.of(positions.get(0).space());
    if (frame.isEmpty()) {
      if (hasLabels) {
        warnings.add(
            "The contacts were not located, since their space, "
                + positions.get(0).space()
                + ", is not one of the MRI's. Give --frame.");
      }
      return List.of();
    }
    Registration registration = subject.registration();
    List<Contact> contacts = new ArrayList<>();
    List<Map<String, String>> labels = new ArrayList<>();
    for (Channel channel : question.contacts) {
      Position at = positions.get(contacts.size());
      Contact contact =
          new Contact(
              channel.name(),
              new double[] {at.x(), at.y(), at.z()},
              isOnSurface(channel.label("type"), channel.type()));
      Map<String, String> own = new HashMap<>();
      registration
          .move(contact.in(frame.get(), 1), BrainFrame.MNI305)
          .ifPresent(point -> own.putAll(TemplatePlace.labels(point)));
      contacts.add(contact);
      labels.add(own);
    }
    if (hasLabels) {
      Atlas atlas = subject.atlas(Subject.APARC, Optional.empty(), warnings::add);
      List<Location> locations =
          new Locator(
                  atlas,
                  registration,
                  Regions.usual(atlas),
                  Locator.USUAL_RADIUS_MM,
                  subject.labels(Subject.APARC))
              .locate(contacts, frame.get(), recording, warnings::add);
      // Regions of the user's own beside ours would be two schemes in one column.
      boolean hasRegions = question.contacts.stream().anyMatch(c -> c.label("roi").isPresent());
      for (int c = 0; c < labels.size(); c++) {
        labels.get(c).put(ATLAS_LABEL, locations.get(c).reading().label().name());
        labels.get(c).put("hemisphere", locations.get(c).side().toString());
        labels.get(c).put("roi", hasRegions ? Table.MISSING : locations.get(c).roi());
        labels.get(c).values().removeIf(Table.MISSING::equals);
      }
    }
    return labels;
  }
}
