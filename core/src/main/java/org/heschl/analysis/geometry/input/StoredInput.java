package org.heschl.analysis.geometry.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.BoldOptions;
import org.heschl.analysis.geometry.Connectivity;
import org.heschl.analysis.geometry.FurtherTables.DenoisingRow;
import org.heschl.analysis.geometry.GeometryOptions;
import org.heschl.analysis.geometry.Grouping;
import org.heschl.analysis.geometry.Networks;
import org.heschl.analysis.geometry.SeriesCorrelation;
import org.heschl.format.Siblings;
import org.heschl.format.bids.Electrodes;
import org.heschl.format.nifti.NiftiImage;
import org.heschl.format.table.MatrixReader;
import org.heschl.format.table.MatrixReader.Matrix;
import org.heschl.format.table.TimeSeriesReader;
import org.heschl.format.table.TimeSeriesReader.TimeSeries;
import org.heschl.preprocess.PreparationOptions;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;

/**
 * Internal. An input that holds no recording: a matrix, a table of time series or an fMRI image, or
 * a folder with one of these for each participant.
 *
 * @param members the files by their names less the extension, in name order. Under {@code
 *     --denoise}, a person's runs are one member.
 * @param second whether this is the input of {@code --compare}
 */
public record StoredInput(
    Path path, Map<String, List<Path>> members, boolean second, Settings settings) {
  private static final String PARTICIPANTS = "participants";

  /** Finds the files; empty if the path holds none of these kinds. */
  public static Optional<StoredInput> find(Path path, boolean second, Settings settings) {
    boolean folder = Files.isDirectory(path);
    List<Path> files = folder ? Siblings.list(path) : List.of(path);

    boolean takesImages =
        !folder
            || settings
                .get(GeometryOptions.ATLAS)
                .or(() -> settings.get(GeometryOptions.SITES))
                .isPresent();
    boolean inStates =
        settings.get(GeometryOptions.PAIRED).isPresent()
            && settings.get(GeometryOptions.COMPARE).isEmpty();
    List<Path> preprocessed =
        folder && takesImages ? PersonFiles.preprocessed(path, inStates, settings) : List.of();
    List<Path> images =
        preprocessed.isEmpty() ? files.stream().filter(NiftiImage::claims).toList() : preprocessed;
    Map<String, List<Path>> members = new LinkedHashMap<>();
    List<Path> found =
        images.stream()
            .filter(f -> takesImages && !(folder && isNamedByFlag(f, settings)))
            .toList();
    if (found.isEmpty()) {
      found =
          files.stream()
              .filter(f -> MatrixReader.claims(f) || (!folder && f.toString().endsWith(".txt")))
              .filter(
                  f ->
                      !folder
                          || !(stem(f).equalsIgnoreCase(PARTICIPANTS)
                              || MatrixConfounds.claims(f)
                              || isNamedByFlag(f, settings)))
              .toList();
    }
    for (Path file : found) {
      boolean joinsRuns =
          settings.get(BoldOptions.DENOISE)
              && (NiftiImage.claims(file) || settings.get(GeometryOptions.TIME_SERIES));
      String name = joinsRuns ? stem(file).replaceAll("_(run|dir)-[^_]*", "") : stem(file);
      List<Path> runs = members.computeIfAbsent(name, key -> new ArrayList<>());
      runs.add(file);
      if (runs.stream().map(StoredInput::stem).distinct().count() < runs.size()) {
        throw new InputException(
            path,
            "it holds two files named " + stem(file),
            "Keep one file for each participant in the folder.");
      }
    }
    if (folder && !members.isEmpty()) {
      keepChosen(path, members, settings.get(CommonOptions.PARTICIPANT_LABEL));
    }
    return members.isEmpty()
        ? Optional.empty()
        : Optional.of(new StoredInput(path, members, second, settings));
  }

  static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?i)(\\.nii)?\\.[^.]*$", "");
  }

  private static Stream<Path> namedByFlags(Settings settings) {
    return Stream.of(GeometryOptions.ATLAS, GeometryOptions.ATLAS_NAMES, GeometryOptions.SITES)
        .flatMap(option -> settings.get(option).stream());
  }

  private static boolean isNamedByFlag(Path file, Settings settings) {
    Path whole = file.toAbsolutePath().normalize();
    return namedByFlags(settings)
        .anyMatch(named -> named.toAbsolutePath().normalize().equals(whole));
  }

  private static void keepChosen(
      Path folder, Map<String, List<Path>> members, List<String> labels) {
    for (String label : labels) {
      if (members.keySet().stream().noneMatch(member -> Grouping.names(label, member))) {
        throw new InputException(
            folder,
            "it has no file of participant '" + label + "'",
            "Give --participant-label some of " + Words.list(members.keySet()) + ".");
      }
    }
    members
        .keySet()
        .removeIf(m -> !labels.isEmpty() && labels.stream().noneMatch(l -> Grouping.names(l, m)));
  }

  /** The files of a folder whose names give this task or session. */
  public StoredInput inState(String state) {
    Map<String, List<Path>> own = new LinkedHashMap<>(members);
    own.keySet()
        .removeIf(
            name ->
                Stream.of(name.split("_", -1))
                    .noneMatch(List.of(state, "task-" + state, "ses-" + state)::contains));
    if (!isGroup() || own.isEmpty()) {
      throw new InputException(
          path,
          isGroup()
              ? "no file's name gives the task or session '" + state + "' of --paired"
              : "it holds one state, and --paired needs two",
          "Give the second state in --compare, or a folder of files named as in sub-01_task-"
              + state
              + ".");
    }
    return new StoredInput(path, own, second, settings);
  }

  public boolean isGroup() {
    return Files.isDirectory(path);
  }

  public boolean holdsImages() {
    return runs().anyMatch(NiftiImage::claims);
  }

  /** Every member's files. */
  public Stream<Path> runs() {
    return members.values().stream().flatMap(List::stream);
  }

  /** Whether it holds fMRI, as images or tables, and no matrices. */
  public boolean holdsSeries() {
    return runs().limit(1).anyMatch(this::isSeries);
  }

  private boolean isSeries(Path file) {
    return NiftiImage.claims(file)
        || (settings.get(GeometryOptions.TIME_SERIES) && !isMatrixToCompare(file));
  }

  private boolean takesSites() {
    return settings.get(GeometryOptions.SITES).isPresent()
        && !(second && settings.get(GeometryOptions.ATLAS).isPresent());
  }

  private Path sitesOf(Path image) {
    return PersonFiles.sitesOf(image, settings.get(GeometryOptions.SITES).orElseThrow());
  }

  /** The table of a folder's participants. */
  public Optional<Path> participantsFile() {
    return Stream.of(".tsv", ".csv")
        .flatMap(
            extension ->
                Siblings.named(path.resolve(PARTICIPANTS), PARTICIPANTS + extension).stream())
        .findFirst();
  }

  /** Every file that reading it takes. */
  public List<Path> files() {
    List<Path> files = new ArrayList<>();
    runs().forEach(file -> files.addAll(MatrixReader.files(file)));
    if (holdsImages()) {
      namedByFlags(settings).filter(file -> !Files.isDirectory(file)).forEach(files::add);
      runs()
          .filter(run -> takesSites())
          .map(this::sitesOf)
          .distinct()
          .forEach(sites -> files.addAll(Electrodes.read(sites, w -> {}).files()));
    }
    if (settings.get(BoldOptions.DENOISE) && holdsSeries()) {
      runs().flatMap(run -> Denoiser.files(run, settings)).forEach(files::add);
    }
    return files;
  }

  /** Reads the members, and adds a row for each run that it denoises. */
  public Networks read(List<DenoisingRow> denoised, Context context) {
    Denoiser denoiser = new Denoiser(settings, context);
    Map<String, Connectivity> matrices = new LinkedHashMap<>();
    members.forEach((name, runs) -> matrices.put(name, read(runs, denoiser, context)));
    denoised.addAll(denoiser.rows());
    if (!settings.get(BoldOptions.DENOISE)
        && runs().anyMatch(run -> stem(run).contains("_desc-preproc"))) {
      context.warn(
          "fMRIPrep's images are not denoised, and motion gives a pattern of its own. Add --denoise.");
    }
    requireAligned(matrices);
    List<String> chosen = settings.get(CommonOptions.CHANNELS);
    requireKnown(chosen, "--channels", matrices);
    List<String> excluded = settings.get(PreparationOptions.EXCLUDE);
    requireKnown(excluded, "--exclude", matrices);
    Predicate<String> wanted =
        node -> (chosen.isEmpty() || chosen.contains(node)) && !excluded.contains(node);
    matrices.replaceAll((name, all) -> all.on(all.nodes().stream().filter(wanted).toList()));
    return isGroup()
        ? Networks.ofMatrices(path.toString(), matrices)
        : Networks.ofMatrix(path.toString(), matrices.values().iterator().next());
  }

  private Connectivity read(List<Path> runs, Denoiser denoiser, Context context) {
    Path file = runs.get(0);
    if (isSeries(file)) {
      List<TimeSeries> each = runs.stream().map(run -> series(run, context)).toList();
      TimeSeries all =
          settings.get(BoldOptions.DENOISE) ? denoiser.joined(runs, each) : each.get(0);
      return SeriesCorrelation.of(file.toString(), all.names(), all.values(), context);
    }
    Matrix matrix = MatrixReader.read(file, context::warn);
    return new Connectivity(
        orNumbered(matrix.names(), matrix.values().length), Connectivity.bothWays(matrix.values()));
  }

  private TimeSeries series(Path run, Context context) {
    if (!NiftiImage.claims(run)) {
      return timeSeries(run, context);
    }
    NiftiImage image = NiftiImage.open(run);
    Parcels parcels = parcels(image, context);
    double smoothMm = settings.get(BoldOptions.DENOISE) ? settings.get(BoldOptions.SMOOTH_MM) : 0;
    return new TimeSeries(parcels.names(), parcels.series(image, smoothMm, context));
  }

  /** Given both flags, the first input takes the sites and the second the atlas. */
  private Parcels parcels(NiftiImage image, Context context) {
    Optional<Path> atlas = settings.get(GeometryOptions.ATLAS);
    if (takesSites()) {
      Path sites = sitesOf(image.path());
      return Parcels.ofSites(
          image,
          sites,
          members.size() > 1 && settings.get(GeometryOptions.SITES).equals(Optional.of(sites)),
          settings.get(GeometryOptions.ROI_COLUMN),
          context);
    }
    if (atlas.isEmpty()) {
      throw new InputException(
          image.path(),
          "an image has no nodes of its own",
          "Add --atlas with a label image on its grid, or --sites with an electrodes.tsv.");
    }
    return Parcels.ofAtlas(image, atlas.get(), settings.get(GeometryOptions.ATLAS_NAMES), context);
  }

  /** Of two inputs, only one may be time series: the other is told by being a square matrix. */
  private boolean isMatrixToCompare(Path file) {
    try {
      return settings.get(GeometryOptions.COMPARE).isPresent()
          && MatrixReader.read(file, warning -> {}).values().length > 0;
    } catch (InputException noMatrix) {
      return false;
    }
  }

  private static TimeSeries timeSeries(Path file, Context context) {
    if (MatrixReader.isArray(file)) {
      Matrix array = MatrixReader.readArray(file, context::warn);
      double[][] columns = new double[array.values()[0].length][];
      Arrays.setAll(
          columns, c -> Arrays.stream(array.values()).mapToDouble(row -> row[c]).toArray());
      return new TimeSeries(orNumbered(array.names(), columns.length), columns);
    }
    TimeSeries table = TimeSeriesReader.read(file, context::warn);
    int count = table.names().size();
    boolean counted =
        IntStream.range(0, count).allMatch(c -> table.names().get(c).equals("" + (c + 1)));
    return counted ? new TimeSeries(numbered(count), table.values()) : table;
  }

  private static List<String> orNumbered(List<String> names, int count) {
    return names.isEmpty() ? numbered(count) : names;
  }

  private static List<String> numbered(int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(n -> String.format(Locale.ROOT, "n%04d", n))
        .toList();
  }

  /** Nodes without names are the same nodes only if all files number the same count of them. */
  private void requireAligned(Map<String, Connectivity> matrices) {
    matrices.forEach(
        (name, own) -> {
          if (own.nodes().equals(numbered(own.nodes().size()))) {
            matrices.forEach((other, theirs) -> requireAmong(name, own, other, theirs));
          }
        });
  }

  private void requireAmong(String name, Connectivity numbered, String other, Connectivity theirs) {
    if (!new HashSet<>(numbered.nodes()).containsAll(theirs.nodes())) {
      throw new InputException(
          path,
          "the "
              + numbered.nodes().size()
              + " nodes of "
              + name
              + " have no names, so they cannot be matched with the "
              + theirs.nodes().size()
              + " of "
              + other,
          "Give every file a header row of names, or choose files of one size with"
              + " --participant-label.");
    }
  }

  private void requireKnown(List<String> chosen, String flag, Map<String, Connectivity> matrices) {
    List<String> known =
        matrices.values().stream().flatMap(matrix -> matrix.nodes().stream()).distinct().toList();
    for (String name : chosen) {
      if (!known.contains(name)) {
        throw new InputException(
            path,
            "it has no node '" + name + "'; its nodes are " + Words.list(known),
            Words.suggestion(name, known) + "Correct " + flag + ".");
      }
    }
  }
}
