package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.ParticipantGeometry.Site;
import org.heschl.analysis.geometry.ParticipantGeometry.Variant;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/** Internal. What any input comes down to: one matrix, or one for each member of a group. */
public final class Networks {
  private final String source;
  private final List<ParticipantGeometry> participants;
  private final Map<String, Connectivity> matrices;
  private final boolean group;

  private Networks(
      String source,
      List<ParticipantGeometry> participants,
      Map<String, Connectivity> matrices,
      boolean group) {
    this.source = source;
    this.participants = participants;
    this.matrices = matrices;
    this.group = group;
  }

  /** The results of participant steps; those with regions form the group. */
  public static Networks ofSignals(String source, List<ParticipantGeometry> participants) {
    Map<String, Connectivity> matrices = new LinkedHashMap<>();
    for (ParticipantGeometry participant : participants) {
      if (participant.participant().equals(Table.MISSING)) {
        matrices.put(Table.MISSING, participant.connectivity());
      } else if (participant.hasRegions()) {
        List<String> regions = participant.kept().stream().map(Site::region).toList();
        matrices.put(participant.participant(), participant.connectivity().pooled(regions));
      }
    }
    return new Networks(source, participants, matrices, !matrices.containsKey(Table.MISSING));
  }

  /** A lone matrix, which must be whole. */
  public static Networks ofMatrix(String source, Connectivity matrix) {
    matrix.requireUsable(source, false);
    return new Networks(source, List.of(), Map.of(Table.MISSING, matrix), false);
  }

  /** The matrices of a group, by the members' names and in their order. */
  public static Networks ofMatrices(String source, Map<String, Connectivity> matrices) {
    matrices.forEach((member, matrix) -> matrix.requireUsable(source + ", " + member, true));
    return new Networks(source, List.of(), matrices, true);
  }

  String source() {
    return source;
  }

  List<ParticipantGeometry> participants() {
    return participants;
  }

  boolean isGroup() {
    return group;
  }

  /** The participant under which the main results are written. */
  String label() {
    return group ? Geometry.GROUP : Table.MISSING;
  }

  List<String> members() {
    return List.copyOf(matrices.keySet());
  }

  /** The members on all regions that any of them has. */
  Cohort cohort() {
    return Cohort.of(List.copyOf(matrices.values()));
  }

  /** The lone matrix, or the group's mean on the regions that are covered well enough. */
  Optional<Connectivity> main(Settings settings, Context context) {
    if (!group || matrices.isEmpty()) {
      return Optional.ofNullable(matrices.get(Table.MISSING));
    }
    Cohort all = cohort();
    Cohort covered = all.pruned(settings.get(GeometryOptions.MIN_PARTICIPANTS));
    List<String> dropped = new ArrayList<>(all.regions());
    dropped.removeAll(covered.regions());
    if (!dropped.isEmpty()) {
      context.warn(
          "Left out "
              + Words.count(dropped.size(), "region")
              + " of "
              + source
              + " with pairs in fewer than --min-participants: "
              + Words.list(dropped)
              + ".");
    }
    return Optional.of(covered.mean());
  }

  /** The refusal of a flag that needs regions which no participant has. */
  InputException lackOfRegions(String flag) {
    return new InputException(
        flag,
        "it needs the regions of a group, and no participant of " + source + " has any",
        "Add a column 'roi' to electrodes.tsv, or name another in --roi-column.");
  }

  /** The main matrix in the other bands and measures that all members have, on these nodes. */
  Map<String, Connectivity> variants(List<String> nodes) {
    Map<String, List<Connectivity>> measured = new LinkedHashMap<>();
    for (ParticipantGeometry participant : participants) {
      if (matrices.containsKey(participant.participant())) {
        for (Variant variant : participant.variants()) {
          measured
              .computeIfAbsent(variant.name(), key -> new ArrayList<>())
              .add(variant.connectivity());
        }
      }
    }
    Map<String, Connectivity> means = new LinkedHashMap<>();
    measured.forEach(
        (name, each) -> {
          if (each.size() == matrices.size()) {
            means.put(name, Cohort.of(each).mean().on(nodes));
          }
        });
    return means;
  }
}
