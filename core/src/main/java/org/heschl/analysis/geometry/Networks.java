package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.GeometryTables.ResponseRow;
import org.heschl.analysis.geometry.ParticipantGeometry.Variant;
import org.heschl.pipeline.Finding;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.stats.Groups;
import org.heschl.stats.Pairs;
import org.heschl.stats.timeseries.Series;

/**
 * Internal. What any input comes down to: one matrix, or one for each member of a group.
 *
 * @param participants none unless signals were given
 */
public record Networks(
    String source,
    List<ParticipantGeometry> participants,
    Map<String, Connectivity> matrices,
    boolean isGroup) {
  /** The results of participant steps; those with regions form the group. */
  public static Networks ofSignals(String source, List<ParticipantGeometry> participants) {
    Map<String, Connectivity> matrices = new LinkedHashMap<>();
    for (ParticipantGeometry participant : participants) {
      if (participant.participant().equals(Table.MISSING)) {
        matrices.put(Table.MISSING, participant.connectivity());
      } else if (!participant.regions().contains(Table.MISSING)) {
        matrices.put(
            participant.participant(), participant.connectivity().pooled(participant.regions()));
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

  /** The responses of all participants' sites. */
  List<ResponseRow> responses() {
    return participants.stream().flatMap(one -> one.responses().stream()).toList();
  }

  /** The participant under which the main results are written. */
  String label() {
    return isGroup ? Finding.GROUP : Table.MISSING;
  }

  List<String> members() {
    return List.copyOf(matrices.keySet());
  }

  /** Two files of one person agree as no two people do, and so would pass for a finding. */
  void warnOfRepeatedPeople(Context context) {
    List<String> repeated =
        Groups.of(members().stream(), Grouping::person).entrySet().stream()
            .filter(own -> own.getValue().size() > 1)
            .map(Map.Entry::getKey)
            .toList();
    if (!repeated.isEmpty()) {
      context.warn(
          "Several files of "
              + Words.list(repeated)
              + " count as different people, so every test over people is too lenient. Keep one file for each, or compare two with --paired.");
    }
  }

  Connectivity matrixOf(String member) {
    return Objects.requireNonNull(matrices.get(member));
  }

  Optional<ParticipantGeometry> signalsOf(String member) {
    return participants.stream().filter(one -> one.participant().equals(member)).findFirst();
  }

  /** The mean distance between the sites of each two regions; NaN where it is unknown. */
  double[] distancesMm(List<String> regions) {
    return Series.meanOf(
        Pairs.count(regions.size()),
        participants.stream()
            .map(one -> one.siteDistancesMm().pooled(one.regions()).on(regions).pairs())
            .toList());
  }

  /** The members on all regions that any of them has. */
  CohortMatrices cohort() {
    return CohortMatrices.of(List.copyOf(matrices.values()));
  }

  /** The lone matrix, or the group's mean on the regions that are covered well enough. */
  Optional<Connectivity> main(Settings settings, Context context) {
    if (!isGroup || matrices.isEmpty()) {
      return Optional.ofNullable(matrices.get(Table.MISSING));
    }
    CohortMatrices all = cohort();
    CohortMatrices covered = all.pruned(settings.get(GeometryOptions.MIN_PARTICIPANTS));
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

  /** Refuses a flag that needs the main matrix, if no participant has regions to give one. */
  Connectivity require(Optional<Connectivity> main, String flag) {
    return main.orElseThrow(
        () ->
            new InputException(
                flag,
                "it needs the regions of a group, and no participant of " + source + " has any",
                "Add a column 'roi' to electrodes.tsv, or name another in --roi-column."));
  }

  /** The members in the other bands and measures that all of them have, on these nodes. */
  Map<String, CohortMatrices> variants(List<String> nodes) {
    Map<String, List<Variant>> measured =
        Groups.of(
            participants.stream()
                .filter(one -> matrices.containsKey(one.participant()))
                .flatMap(one -> one.variants().stream()),
            Variant::name);
    Map<String, CohortMatrices> cohorts = new LinkedHashMap<>();
    measured.forEach(
        (name, each) -> {
          if (each.size() == matrices.size()) {
            cohorts.put(
                name,
                new CohortMatrices(
                    nodes,
                    each.stream()
                        .map(own -> own.connectivity().on(nodes).pairs())
                        .toArray(double[][]::new)));
          }
        });
    return cohorts;
  }

  /** For each person who has one member here and one there, the names of the two. */
  Map<String, List<String>> matches(Networks other) {
    Map<String, List<String>> theirs = Groups.of(other.members().stream(), Grouping::person);
    Map<String, List<String>> both = new LinkedHashMap<>();
    Groups.of(members().stream(), Grouping::person)
        .forEach(
            (person, ours) -> {
              List<String> own = theirs.getOrDefault(person, List.of());
              if (ours.size() == 1 && own.size() == 1) {
                both.put(person, List.of(ours.get(0), own.get(0)));
              }
            });
    return both;
  }
}
