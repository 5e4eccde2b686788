package org.heschl.analysis.locate;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Option;
import org.heschl.location.Locator;
import org.heschl.location.Subject;

/** The options of {@code heschl locate}. */
public final class LocateOptions {
  public static final Option<String> PARCELLATION =
      Option.of(
          "parcellation",
          "NAME",
          Subject.APARC,
          name -> name,
          "The subject's labels, as mri/NAME+aseg.mgz holds them: aparc, aparc.a2009s or another.");

  public static final Option<Optional<Path>> ATLAS =
      Option.path(
          "atlas",
          "NIFTI",
          "A volume of labels to use in place of the subject's, usually in MNI152.");

  public static final Option<Optional<Path>> ATLAS_NAMES =
      Option.path(
          "atlas-names",
          "TABLE",
          "The names of the labels: a table of index and name, or a FreeSurfer colour table. Those of aparc and aparc.a2009s are known.");

  public static final Option<Double> RADIUS =
      Option.nonNegative(
              "radius",
              "MM",
              Locator.USUAL_RADIUS_MM,
              "How far round a contact labels are counted; 0 takes its own voxel, whatever that is.")
          .requiring(mm -> mm <= 10, "it must be at most 10");

  public static final Option<Optional<Path>> REGIONS =
      Option.path(
          "regions",
          "TABLE",
          "The roi of each label, in the columns label and roi. Default: PAC, SAC and AAC as nearly as the labels allow, and other grey matter under its own name.");

  public static final Option<Optional<Path>> TRANS =
      Option.path("trans", "FIF", "The head-to-MRI transform, for positions in a head's frame.");

  /** Every option that the command takes. */
  public static final List<Option<?>> ALL =
      Stream.<Option<?>>concat(
              CommonOptions.ALWAYS.stream(),
              Stream.of(PARCELLATION, ATLAS, ATLAS_NAMES, RADIUS, REGIONS, TRANS))
          .toList();

  private LocateOptions() {}
}
