package org.heschl.evidence;

import org.heschl.pipeline.Column;
import org.heschl.pipeline.CommonTables;
import org.heschl.pipeline.TableType;
import org.heschl.recording.Table;

/** One person's value in a claim about people: a row of {@code person_effects.tsv}. */
public record PersonEffect(
    @Column("The claim, as in findings.tsv.") String finding,
    @Column("Its region, band or contrast, as in findings.tsv.") String scope,
    @Column(CommonTables.PARTICIPANT) String participant,
    @Column("The hemisphere, group or state that was measured; n/a where none are compared.")
        String level,
    @Column("The person's value.") double value,
    @Column("Its unit.") String unit) {
  public static final TableType<PersonEffect> TABLE =
      TableType.of(
          "person_effects", PersonEffect.class, "Each person's part in each claim about people.");

  /** A value that is held against zero. */
  public PersonEffect(String finding, String scope, String participant, double value, String unit) {
    this(finding, scope, participant, Table.MISSING, value, unit);
  }
}
