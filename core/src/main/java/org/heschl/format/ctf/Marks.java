package org.heschl.format.ctf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.heschl.format.Limits;
import org.heschl.format.Text;
import org.heschl.format.Warnings;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/** The text files of a data set that hold markers, and bad segments, trials and channels. */
final class Marks {
  private static final Pattern SPACES = Pattern.compile("\\s+");

  private final Members members;
  private final Res4 header;
  private final Warnings warnings;
  private final List<Event> events = new ArrayList<>();

  Marks(Members members, Res4 header, Warnings warnings) {
    this.members = members;
    this.header = header;
    this.warnings = warnings;
    members.named("MarkerFile.mrk").ifPresent(this::readMarkers);
    members.named("ClassFile.cls").ifPresent(this::readBadTrials);
    members.named("bad.segments").ifPresent(this::readBadSegments);
    events.sort(Comparator.comparingDouble(Event::onsetS));
  }

  List<Event> events() {
    return events;
  }

  /** The full names of the channels that {@code BadChannels} lists, as a rule by short names. */
  Set<String> badChannels() {
    Set<String> bad = new HashSet<>();
    members
        .named("BadChannels")
        .ifPresent(
            file -> {
              Set<String> listed =
                  new TreeSet<>(lines(file).filter(line -> !line.isEmpty()).toList());
              Set<String> unknown = new TreeSet<>(listed);
              for (CtfChannel channel : header.channels()) {
                if (listed.contains(channel.name()) || listed.contains(channel.shortName())) {
                  bad.add(channel.name());
                  unknown.removeAll(List.of(channel.name(), channel.shortName()));
                }
              }
              if (!unknown.isEmpty()) {
                warnings.add(file, "names channels that were not recorded: " + Words.list(unknown));
              }
            });
    return bad;
  }

  /** A row is a trial, counted from 0, and a time from its trigger. */
  private void readMarkers(Path file) {
    readLists(
        file,
        "SAMPLES",
        (name, line) -> {
          double[] row = numbers(file, line, 2);
          add(file, new Event(timeS(row[0], row[1]), 0, name));
        });
  }

  /** A row is a trial, counted from 0. CTF's programs skip the classes whose names start "bad". */
  private void readBadTrials(Path file) {
    double trialS = header.samplesPerTrial() / header.samplingRateHz();
    readLists(
        file,
        "TRIALS",
        (name, line) -> {
          Event trial = new Event(numbers(file, line, 1)[0] * trialS, trialS, name);
          if (trial.marksBadTime()) {
            add(file, trial);
          } else if (name.regionMatches(true, 0, "bad", 0, 3)) {
            add(file, new Event(trial.onsetS(), trialS, "bad_" + name));
          }
        });
  }

  /** A row is a trial, here counted from 1, and two times from its trigger. */
  private void readBadSegments(Path file) {
    List<String> rows =
        lines(file).filter(each -> !each.isEmpty()).limit(Limits.EVENTS + 1L).toList();
    Limits.require(file, rows.size(), Limits.EVENTS, "or more rows");
    for (String line : rows) {
      double[] row = numbers(file, line, 3);
      double onsetS = timeS(Math.max(0, row[0] - 1), Math.min(row[1], row[2]));
      add(file, new Event(onsetS, Math.abs(row[2] - row[1]), "bad_segment"));
    }
  }

  private double timeS(double trial, double fromTriggerS) {
    double triggerSample = trial * header.samplesPerTrial() + header.samplesBeforeTrigger();
    return triggerSample / header.samplingRateHz() + fromTriggerS;
  }

  private void add(Path file, Event event) {
    events.add(event);
    Limits.require(file, events.size(), Limits.EVENTS, "events");
  }

  /**
   * Markers and classes share a layout: headings that end in a colon, each over its value, and last
   * a list under a row of titles.
   */
  private void readLists(Path file, String things, BiConsumer<String, String> nameAndRow) {
    String name = Table.MISSING;
    boolean listing = false;
    double claimed = 0;
    List<String> names = new ArrayList<>();
    List<String> rows = new ArrayList<>();
    for (Iterator<String> lines = lines(file).iterator(); lines.hasNext(); ) {
      String line = lines.next();
      if (line.equals("NAME:") && lines.hasNext()) {
        String given = lines.next();
        name = given.isEmpty() ? Table.MISSING : given;
      } else if (line.equals("NUMBER OF " + things + ":") && lines.hasNext()) {
        claimed += Text.number(lines.next());
      }
      if (line.endsWith(":")) {
        listing = line.equals("LIST OF " + things + ":");
      } else if (listing && !line.isEmpty() && !line.startsWith("TRIAL NUMBER")) {
        names.add(name);
        rows.add(line);
        Limits.require(file, rows.size(), Limits.EVENTS, "or more rows");
      }
    }
    for (int row = 0; row < rows.size(); row++) {
      nameAndRow.accept(names.get(row), rows.get(row));
    }
    if (rows.size() != claimed) {
      warnings.add(
          file,
          "does not list as many rows as it claims; the " + rows.size() + " present were read");
    }
  }

  private Stream<String> lines(Path file) {
    return Text.read(file, Limits.TABLE_BYTES, warnings)
        .lines()
        .limit(Limits.NODES)
        .map(String::strip);
  }

  private static double[] numbers(Path file, String line, int count) {
    double[] row = Stream.of(SPACES.split(line, count + 1)).mapToDouble(Text::number).toArray();
    boolean sound = row.length == count && row[0] >= 0 && row[0] == Math.rint(row[0]);
    for (double number : row) {
      sound &= Math.abs(number) < Integer.MAX_VALUE;
    }
    if (!sound) {
      throw new InputException(
          file,
          "its row "
              + Text.quoted(line)
              + " is not a trial's number and "
              + Words.count(count - 1L, "time"),
          "Correct or remove the row.");
    }
    return row;
  }
}
