package org.heschl.analysis.locate.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.locate.LocateOptions;
import org.heschl.anatomy.Atlas;
import org.heschl.anatomy.BrainFrame;
import org.heschl.anatomy.Registration;
import org.heschl.anatomy.Space;
import org.heschl.anatomy.Transform;
import org.heschl.anatomy.Volume;
import org.heschl.format.freesurfer.Mgz;
import org.heschl.format.nifti.NiftiImage;
import org.heschl.format.table.LabelNames;
import org.heschl.format.table.TableReader;
import org.heschl.location.Locator;
import org.heschl.location.Regions;
import org.heschl.location.Subject;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;

/** The anatomy that one person's contacts are looked up in: their own, or an atlas. */
public record AnatomyFiles(Optional<Subject> subject, Settings settings) {
  /** Whether there is any. */
  public boolean exist() {
    return subject.isPresent() || settings.get(LocateOptions.ATLAS).isPresent();
  }

  /** The file of the labels. */
  public Path labels() {
    return settings
        .get(LocateOptions.ATLAS)
        .orElseGet(() -> subject.orElseThrow().labels(settings.get(LocateOptions.PARCELLATION)));
  }

  /** Every file that may be read. */
  public Stream<Path> all() {
    return Stream.of(
            Stream.of(labels()),
            scan().stream(),
            subject.stream().flatMap(Subject::registrationFiles),
            Stream.of(LocateOptions.ATLAS_NAMES, LocateOptions.REGIONS, LocateOptions.TRANS)
                .flatMap(option -> settings.get(option).stream()))
        .flatMap(some -> some)
        .filter(Files::exists);
  }

  /** The MRI that lies in the frame of the labels, if there is one. */
  public Optional<Volume> readScan() {
    return scan().map(Mgz::read);
  }

  private Optional<Path> scan() {
    return subject
        .filter(any -> settings.get(LocateOptions.ATLAS).isEmpty())
        .flatMap(Subject::scan);
  }

  /** Reads the labels, for contacts that may be in a known frame. */
  public Locator locator(Optional<BrainFrame> frame, Context context) {
    Optional<Path> names = settings.get(LocateOptions.ATLAS_NAMES);
    Atlas atlas =
        settings.get(LocateOptions.ATLAS).isPresent()
            ? atlas(frame, context)
            : subject
                .orElseThrow()
                .atlas(settings.get(LocateOptions.PARCELLATION), names, context::warn);
    Regions regions =
        settings
            .get(LocateOptions.REGIONS)
            .map(file -> Regions.of(TableReader.read(file, context::warn, "label", "roi")))
            .orElseGet(() -> Regions.usual(atlas));
    return new Locator(
        atlas,
        subject.map(Subject::registration).orElse(Registration.TEMPLATES),
        regions,
        settings.get(LocateOptions.RADIUS),
        labels());
  }

  private Atlas atlas(Optional<BrainFrame> frame, Context context) {
    Path file = labels();
    NiftiImage image = NiftiImage.open(file);
    Transform toMm = Transform.affine(image.grid().affine());
    if (image.volumeCount() != 1 || !image.grid().placed() || !toMm.isInvertible()) {
      throw new InputException(
          file,
          image.volumeCount() != 1
              ? "it holds " + image.volumeCount() + " volumes"
              : "its header does not say where its voxels lie",
          "Give one volume with a number for each label, such as a maximum-probability atlas.");
    }
    float[] values = new float[image.grid().voxelCount()];
    image.forEachVolume(
        volume -> {
          for (int v = 0; v < values.length; v++) {
            values[v] = Double.isNaN(volume[v]) ? 0 : Math.round(volume[v]);
            if (Math.abs(volume[v] - values[v]) > 0.01) {
              throw new InputException(
                  file,
                  "it holds " + Numbers.brief(volume[v]) + ", which is no label's number",
                  "Give a volume of labels, and resample one by nearest neighbours only.");
            }
          }
        });
    Path names =
        settings
            .get(LocateOptions.ATLAS_NAMES)
            .orElseThrow(
                () ->
                    new InputException(
                        file,
                        "nothing names its labels",
                        "Give --atlas-names a table of index and name."));
    return new Atlas(
        new Volume(image.grid().shape(), values, toMm),
        frameOf(image, frame, context),
        LabelNames.read(names, context::warn));
  }

  private static BrainFrame frameOf(
      NiftiImage image, Optional<BrainFrame> ofContacts, Context context) {
    if (Space.of(image.space()) == Space.UNSTATED
        && ofContacts.filter(BrainFrame::isTemplate).isPresent()) {
      context.warn(
          image.path().getFileName()
              + " does not say which space it is in, and is taken to be in the contacts', "
              + ofContacts.get()
              + ".");
      return ofContacts.get();
    }
    return BrainFrame.of(image.space())
        .orElseThrow(
            () ->
                new InputException(
                    image.path(),
                    Space.of(image.space()) == Space.UNSTATED
                        ? "it does not say which space it is in"
                        : "it is in the space "
                            + image.space()
                            + ", to which no transform is known",
                    "Give an atlas in MNI152, MNI305 or the person's own space, and name it so: space-MNI152, space-MNI305 or space-T1w."));
  }
}
