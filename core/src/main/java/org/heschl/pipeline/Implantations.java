package org.heschl.pipeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heschl.format.bids.BidsName;
import org.heschl.format.bids.Renaming;
import org.heschl.pipeline.Input.Run;
import org.heschl.recording.Channel;
import org.heschl.recording.InputException;
import org.heschl.recording.Position;
import org.heschl.recording.Recording;
import org.heschl.recording.Words;

/**
 * One person's runs, grouped by where the intracranial contacts lay. A contact of one name in
 * another place is another site. Scalp electrodes never count: a cap sits differently each day.
 */
final class Implantations {
  /** Above the error of localising a contact again, and below the 3.5 mm to its neighbour. */
  private static final double MOVED_MM = 3;

  /** Runs with the same contacts in the same places. */
  private record Implant(String label, List<Run> runs, Map<String, Channel> contacts) {
    boolean admits(Map<String, Channel> others) {
      return contacts.isEmpty()
          || others.isEmpty()
          || (!Collections.disjoint(contacts.keySet(), others.keySet())
              && movedShafts(others).isEmpty());
    }

    /** A shaft moves as a whole, even if its contacts near the pivot hardly do. */
    Set<String> movedShafts(Map<String, Channel> others) {
      return contacts.values().stream()
          .filter(own -> hasMoved(own, others.getOrDefault(own.name(), own)))
          .map(own -> shaft(own.name()))
          .collect(Collectors.toSet());
    }
  }

  private final List<Run> runs;
  private final List<Implant> implants = new ArrayList<>();

  /** Opens the runs' headers, unless one table of electrodes describes them all. */
  Implantations(List<Run> runs) {
    this.runs = runs;
    if (runs.size() < 2
        || runs.stream().map(Implantations::sourceOfPlaces).distinct().count() < 2) {
      return;
    }
    for (Run run : runs) {
      Map<String, Channel> contacts = contacts(run);
      Implant implant =
          implants.stream()
              .filter(each -> each.admits(contacts))
              .findFirst()
              .orElseGet(() -> start(run));
      implant.runs.add(run);
      contacts.forEach(implant.contacts::putIfAbsent);
    }
  }

  private Implant start(Run run) {
    String session = "ses-" + BidsName.of(run.path()).entity("ses");
    boolean tellsApart =
        !session.equals("ses-") && implants.stream().noneMatch(i -> i.label.equals(session));
    Implant implant =
        new Implant(
            tellsApart ? session : "implant-" + (implants.size() + 1),
            new ArrayList<>(),
            new LinkedHashMap<>());
    implants.add(implant);
    return implant;
  }

  /** The same for runs that cannot differ in their places. */
  private static Object sourceOfPlaces(Run run) {
    try {
      Optional<Object> table = run.electrodes(warning -> {}).map(found -> found.files().get(0));
      return table.orElse(
          BidsName.of(run.path()).entity("sub").isEmpty() ? run : run.path().resolveSibling(""));
    } catch (InputException unreadable) {
      return run;
    }
  }

  private static Map<String, Channel> contacts(Run run) {
    Map<String, Channel> contacts = new LinkedHashMap<>();
    try (Recording recording = run.open()) {
      recording.channels().stream()
          .filter(c -> c.type().isIntracranial())
          .forEach(c -> contacts.put(c.name(), c));
    } catch (InputException unreadable) {
      // The participant's own step will say what is wrong.
    }
    return contacts;
  }

  private static boolean hasMoved(Channel before, Channel after) {
    Optional<String> sideBefore = before.label("hemisphere");
    Optional<String> sideAfter = after.label("hemisphere");
    Position a = before.position();
    Position b = after.position();
    return (sideBefore.isPresent() && sideAfter.isPresent() && !sideBefore.equals(sideAfter))
        || (a != null
            && b != null
            && !a.inPixels()
            && a.space().equals(b.space())
            && a.distanceTo(b) > MOVED_MM);
  }

  private static String shaft(String contact) {
    return contact.replaceFirst("\\d.*", "");
  }

  /** The runs of the implantation that has most, or of the first among equals. */
  List<Run> largest() {
    if (implants.size() < 2) {
      return runs;
    }
    Implant taken =
        Collections.max(implants, Comparator.comparingInt(implant -> implant.runs.size()));
    String warning =
        "The contacts differ between %s, so these are not pooled: only %s was analysed. Choose another with --session."
            .formatted(labels(), taken.label);
    return taken.runs.stream()
        .<Run>map(run -> new AmendedRun(run, open -> AmendedRun.warned(open, warning)))
        .toList();
  }

  /** The runs that have the contacts of another run in the same places. */
  static List<Run> beside(Run other, List<Run> runs) {
    Implantations all = new Implantations(Stream.concat(Stream.of(other), runs.stream()).toList());
    return all.implants.isEmpty() ? runs : all.implants.get(0).runs.stream().skip(1).toList();
  }

  /**
   * All runs with the contacts of all implantations, which are NaN where they were not in place.
   */
  List<Run> withEverySite() {
    if (implants.size() < 2) {
      return runs;
    }
    Map<String, Channel> sites = new LinkedHashMap<>();
    implants.forEach(
        implant -> sites(implant).forEach(site -> sites.putIfAbsent(site.name(), site)));
    String warning =
        "The contacts differ between %s. Each site has only the trials of its own runs, and a shaft that moved has the session before its name."
            .formatted(labels());
    List<Run> widened = new ArrayList<>();
    for (Implant implant : implants) {
      Renaming renaming = renaming(implant);
      Map<String, Channel> absent = new LinkedHashMap<>(sites);
      sites(implant).forEach(site -> absent.remove(site.name()));
      for (Run run : implant.runs) {
        widened.add(
            new AmendedRun(
                run,
                open ->
                    AmendedRun.warned(
                        new Widened(renaming.applyTo(open), List.copyOf(absent.values()), null),
                        warning)));
      }
    }
    return widened;
  }

  private List<Channel> sites(Implant implant) {
    return renaming(implant).applyTo(List.copyOf(implant.contacts.values()));
  }

  /** A shaft that lay in several places is named for the first implantation that had it there. */
  private Renaming renaming(Implant implant) {
    Map<Implant, Set<String>> moved = new LinkedHashMap<>();
    implants.forEach(other -> moved.put(other, implant.movedShafts(other.contacts)));
    Map<String, String> names = new HashMap<>();
    for (String name : implant.contacts.keySet()) {
      String shaft = shaft(name);
      if (moved.values().stream().anyMatch(shafts -> shafts.contains(shaft))) {
        moved.entrySet().stream()
            .filter(
                each ->
                    each.getKey().contacts.containsKey(name) && !each.getValue().contains(shaft))
            .findFirst()
            .ifPresent(first -> names.put(name, first.getKey().label + ":" + name));
      }
    }
    return new Renaming(names);
  }

  private String labels() {
    return Words.list(implants.stream().map(Implant::label).toList());
  }
}
