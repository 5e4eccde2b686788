package org.heschl.location;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.heschl.anatomy.Hemisphere;
import org.heschl.format.Content;
import org.heschl.recording.InputException;

/** Finds a copy of fsaverage on this machine, and fetches one when the user asks. */
public record Templates(Map<String, String> environment, Path home) {
  /** The archive that MNE-Python uses, and its checksum. */
  public static final URI ARCHIVE = URI.create("https://osf.io/download/3bxqt?version=2");

  public static final String ARCHIVE_MD5 = "5133fe92b7b8f03ae19219d5f46e4177";

  private static final Pattern WANTED =
      Pattern.compile(
          "(?:.*/)?fsaverage/(surf/[lr]h\\.(?:pial|white|sphere\\.reg)|label/[lr]h\\.aparc\\.annot)");

  private static final int PATIENCE_MS = 60_000;

  /** Those of the user who runs this. */
  public static Templates ofThisUser() {
    return new Templates(System.getenv(), Path.of(System.getProperty("user.home")));
  }

  /** Where a download is kept. */
  public Path own() {
    return named("XDG_DATA_HOME").orElse(home.resolve(".local/share")).resolve("heschl/fsaverage");
  }

  /** Where a copy that is laid out as a FreeSurfer subject may be, in the order of the search. */
  public Stream<Subject> subjects() {
    Path mne = named("MNE_DATA").orElse(home.resolve("mne_data"));
    Stream<Path> installed =
        Stream.of(
                named("SUBJECTS_DIR"),
                named("FREESURFER_HOME").map(root -> root.resolve("subjects")),
                Optional.of(mne.resolve("MNE-fsaverage-data")))
            .flatMap(Optional::stream)
            .flatMap(subjects -> Stream.of("fsaverage", "fsaverage5").map(subjects::resolve));
    return Stream.concat(installed, Stream.of(own())).map(Subject::new);
  }

  /** The left and the right surface of the first copy that has both; none if there is no copy. */
  public List<Path> surfaces() {
    Stream<List<Path>> ofSubjects =
        subjects()
            .map(
                subject ->
                    Hemisphere.BOTH.stream()
                        .flatMap(side -> subject.surface(side).stream())
                        .toList());
    Stream<List<Path>> ofNilearn =
        pythonPackages()
            .map(
                folder ->
                    both(
                        folder.resolve("nilearn/datasets/data/fsaverage5"),
                        "pial_%s.gii.gz",
                        "left",
                        "right"));
    Path flow =
        named("TEMPLATEFLOW_HOME")
            .orElse(home.resolve(".cache/templateflow"))
            .resolve("tpl-fsaverage");
    Stream<List<Path>> ofFlow =
        Stream.of("41k", "164k", "10k")
            .map(
                size ->
                    both(flow, "tpl-fsaverage_hemi-%s_den-" + size + "_pial.surf.gii", "L", "R"));
    // TemplateFlow keeps an empty file for each that it has not fetched.
    return Stream.of(ofSubjects, ofNilearn, ofFlow)
        .flatMap(some -> some)
        .filter(
            files ->
                files.size() == 2 && files.stream().allMatch(file -> file.toFile().length() > 0))
        .findFirst()
        .orElse(List.of());
  }

  private static List<Path> both(Path folder, String pattern, String... sides) {
    return Stream.of(sides).map(side -> folder.resolve(pattern.formatted(side))).toList();
  }

  private Stream<Path> pythonPackages() {
    return Stream.of(
            named("VIRTUAL_ENV"),
            named("CONDA_PREFIX"),
            Optional.of(home.resolve(".local")),
            Optional.of(Path.of("/usr")))
        .flatMap(Optional::stream)
        .flatMap(
            prefix ->
                Stream.concat(Stream.of(prefix.resolve("Lib")), pythons(prefix.resolve("lib"))))
        .flatMap(python -> Stream.of("site-packages", "dist-packages").map(python::resolve));
  }

  private static Stream<Path> pythons(Path lib) {
    String[] names = lib.toFile().list((folder, name) -> name.startsWith("python3"));
    return names == null ? Stream.empty() : Stream.of(names).sorted().map(lib::resolve);
  }

  private Optional<Path> named(String variable) {
    return Optional.ofNullable(environment.get(variable))
        .filter(text -> !text.isBlank())
        .map(Path::of);
  }

  /**
   * Fetches an archive of fsaverage, and keeps its surfaces and labels in {@link #own}.
   *
   * @throws InputException if it cannot be had, or has another checksum; nothing is then kept
   */
  public Path download(URI archive, String md5) {
    Path zip = own().resolveSibling("fsaverage.zip.part");
    try {
      Files.createDirectories(own().resolve("..").normalize());
      MessageDigest digest = MessageDigest.getInstance("MD5");
      URLConnection connection = archive.toURL().openConnection();
      connection.setConnectTimeout(PATIENCE_MS);
      connection.setReadTimeout(PATIENCE_MS);
      try (InputStream in = new DigestInputStream(connection.getInputStream(), digest)) {
        Files.copy(in, zip, StandardCopyOption.REPLACE_EXISTING);
      }
      String found = HexFormat.of().formatHex(digest.digest());
      if (!found.equalsIgnoreCase(md5)) {
        throw new InputException(
            archive.toString(),
            "what arrived has the MD5 " + found + ", and not " + md5,
            "Try again, in case it was cut short.");
      }
      unpack(zip);
      return own();
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException(
              archive.toString(),
              "it could not be fetched into " + own() + " (" + e + ")",
              "Check the connection, or set SUBJECTS_DIR to a folder that holds fsaverage.")
          .causedBy(e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has MD5", e);
    } finally {
      zip.toFile().delete();
    }
  }

  /** Each file takes its name only once it is whole. */
  private void unpack(Path zip) throws IOException {
    try (ZipFile entries = new ZipFile(zip.toFile())) {
      for (ZipEntry entry : Collections.list(entries.entries())) {
        Matcher wanted = WANTED.matcher(entry.getName());
        if (wanted.matches()) {
          Path file = own().resolve(wanted.group(1));
          Path part = file.resolveSibling(file.getFileName() + ".part");
          Content content = out -> entries.getInputStream(entry).transferTo(out);
          content.writeTo(part);
          Files.move(part, file, StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
  }
}
