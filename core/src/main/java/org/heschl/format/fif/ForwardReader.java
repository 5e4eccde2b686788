package org.heschl.format.fif;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heschl.anatomy.Surface;
import org.heschl.anatomy.Transform;
import org.heschl.anatomy.Transform.Frame;
import org.heschl.format.fif.Fiff.Blocks;
import org.heschl.format.fif.Fiff.Kind;
import org.heschl.recording.ForwardSolution;
import org.heschl.recording.ForwardSolution.Hemisphere;
import org.heschl.recording.InputException;

/** Reads a {@code -fwd.fif} file. */
final class ForwardReader {
  private static final int METHOD_MEG = 1;
  private static final int FIXED_ORIENTATION = 1;
  private static final int SURFACE_SPACE = 1;
  private static final int RIGHT_HEMISPHERE = 102;

  private ForwardReader() {}

  static ForwardSolution read(FifFile file) {
    Block root = file.root();
    Block solution =
        root.descendants(Blocks.FORWARD).stream()
            .filter(each -> each.integer(Kind.METHODS, 0) == METHOD_MEG)
            .findFirst()
            .orElseThrow(
                () ->
                    file.lacks("gain for MEG sensors", "Name a -fwd.fif file made with meg=True."));
    Transform mriToHead =
        Info.transform(root.descendants(Blocks.PARENT_MRI).stream(), Frame.MRI, Frame.HEAD)
            .orElseThrow(() -> file.damaged("it lacks the transform from MRI to head"));
    List<Block> spaces = corticalSpaces(file);
    Hemisphere left = hemisphere(spaces.get(0), mriToHead);
    Hemisphere right = hemisphere(spaces.get(1), mriToHead);
    int orientations = solution.get(Kind.SOURCE_ORIENTATION).integer() == FIXED_ORIENTATION ? 1 : 3;

    Block matrix =
        solution.descendants(Blocks.NAMED_MATRIX).stream()
            .filter(each -> each.has(Kind.GAIN))
            .findFirst()
            .orElse(solution);
    List<String> names = matrix.get(Kind.COLUMN_NAMES).names();
    int dipoles = orientations * (left.vertices().length + right.vertices().length);
    float[][] gain = byChannel(file, matrix.get(Kind.GAIN).matrix(dipoles, names.size()));
    if (orientations == 3 && frame(solution) == Frame.MRI) {
      Arrays.stream(gain).forEach(row -> turn(row, mriToHead));
    }
    Optional<Info> info =
        root.first(Blocks.PARENT_MEASUREMENT).filter(each -> each.has(Kind.CHANNEL)).map(Info::new);
    return new ForwardSolution(
        info.map(each -> each.fullNames(names)).orElse(names),
        orientations,
        gain,
        info.map(Info::grade).orElse(0),
        mriToHead,
        left,
        right);
  }

  private static List<Block> corticalSpaces(FifFile file) {
    List<Block> spaces = file.root().descendants(Blocks.SOURCE_SPACE);
    if (spaces.size() != 2
        || spaces.get(0).integer(Kind.SOURCE_SPACE_ID, 0) == RIGHT_HEMISPHERE
        || spaces.stream()
            .anyMatch(
                each -> each.integer(Kind.SOURCE_SPACE_TYPE, SURFACE_SPACE) != SURFACE_SPACE)) {
      throw new InputException(
          file.path(),
          "its sources are not those of a left and a right cortical surface",
          "Compute the forward solution for a source space from mne.setup_source_space.");
    }
    return spaces;
  }

  private static Frame frame(Block block) {
    Frame frame = Fiff.frame(block.get(Kind.FRAME).integer());
    if (frame != Frame.HEAD && frame != Frame.MRI) {
      throw block.file().damaged("its sources are in neither the head frame nor the MRI's");
    }
    return frame;
  }

  private static Hemisphere hemisphere(Block space, Transform mriToHead) {
    Transform toMri =
        frame(space) == Frame.HEAD ? mriToHead.inverse() : Transform.identity(Frame.MRI, Frame.MRI);
    double[] pointsM = toMri.movePoints(Fif.triples(space.get(Kind.SOURCE_POINTS)));
    double[] normals = toMri.turnDirections(Fif.triples(space.get(Kind.SOURCE_NORMALS)));
    double[] used = space.get(Kind.SOURCE_SELECTION).numbers();
    if (normals.length != pointsM.length || 3L * used.length != pointsM.length) {
      throw space.file().damaged("the points, normals and sources of a surface disagree");
    }
    Surface surface = Fif.surface(pointsM, space.get(Kind.SOURCE_TRIANGLES));
    int[] vertices = IntStream.range(0, used.length).filter(v -> used[v] != 0).toArray();
    double[] sourceNormals = new double[3 * vertices.length];
    Arrays.setAll(sourceNormals, i -> normals[3 * vertices[i / 3] + i % 3]);

    // MNE drops the sources that lie too near the skull, and leaves their triangles listed.
    int[] mesh =
        space
            .find(Kind.USED_TRIANGLES)
            .filter(
                tag -> tag.size() > Tag.MATRIX_SHAPE_BYTES) // It is empty once cut down to labels.
            .map(tag -> Fif.surface(pointsM, tag))
            .orElse(surface)
            .triangles();
    int[] triangles =
        IntStream.range(0, mesh.length / 3)
            .filter(t -> used[mesh[3 * t]] * used[mesh[3 * t + 1]] * used[mesh[3 * t + 2]] != 0)
            .flatMap(t -> Arrays.stream(mesh, 3 * t, 3 * t + 3))
            .toArray();
    return new Hemisphere(surface, vertices, sourceNormals, triangles);
  }

  /** The file has a row for each dipole. */
  private static float[][] byChannel(FifFile file, Tag.Matrix stored) {
    float[][] gain = new float[stored.columns()][stored.rows()];
    for (int dipole = 0; dipole < stored.rows(); dipole++) {
      for (int channel = 0; channel < gain.length; channel++) {
        gain[channel][dipole] = (float) stored.get(dipole, channel);
        if (!Float.isFinite(gain[channel][dipole])) {
          throw file.damaged("its gain holds values that are not numbers");
        }
      }
    }
    return gain;
  }

  /** The three gains of a source are the components of a vector, and turn like one. */
  private static void turn(float[] gains, Transform mriToHead) {
    double[] turned =
        mriToHead.turnDirections(
            IntStream.range(0, gains.length).mapToDouble(i -> gains[i]).toArray());
    for (int i = 0; i < gains.length; i++) {
      gains[i] = (float) turned[i];
    }
  }
}
