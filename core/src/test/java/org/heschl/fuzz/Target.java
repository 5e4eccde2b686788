package org.heschl.fuzz;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.heschl.anatomy.Transform.Frame;
import org.heschl.format.bids.Sidecars;
import org.heschl.format.fif.EpochFiles;
import org.heschl.format.fif.Fif;
import org.heschl.format.freesurfer.FreeSurfer;
import org.heschl.format.freesurfer.Mgz;
import org.heschl.format.freesurfer.VolumeInfo;
import org.heschl.format.freesurfer.Xfm;
import org.heschl.format.gifti.Gifti;
import org.heschl.format.nifti.NiftiImage;
import org.heschl.format.npy.NpyReader;
import org.heschl.format.table.MatrixReader;
import org.heschl.format.table.TableReader;
import org.heschl.format.table.TimeSeriesReader;
import org.heschl.format.wav.WavFormat;
import org.heschl.pipeline.Pipelines;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.signal.Breaks;
import org.heschl.study.StoredResults;
import org.heschl.study.cache.CacheFile;
import org.heschl.study.run.Config;
import org.heschl.study.run.ConfigFile;

/**
 * Every parser of the project, with the files that it reads. Whatever the bytes, a parser must give
 * a result or an {@link InputException}. One input holds all of a target's files, in order, with a
 * line {@code ==next file==} between them; an empty part is a file that is absent.
 */
@SuppressWarnings("ImmutableEnumChecker") // The lists and functions never change.
enum Target {
  EDF(Seeds::edf, Target::readRecording, "a.edf"),
  BRAINVISION(Seeds::brainVision, Target::readRecording, "a.vhdr", "a.vmrk", "a.eeg"),
  BCI2000(Seeds::bci2000, Target::readRecording, "a.dat"),
  SIDECARS(
      Seeds::sidecars,
      file -> readRecording(file.resolveSibling("a.edf")),
      "a_events.tsv",
      "a_channels.tsv",
      "a_electrodes.tsv",
      "a_coordsystem.json",
      "a.edf"),
  TABLE(Seeds::table, Target::readTable, "a.tsv"),
  FIF(Seeds::fif, Target::readFif, "a.fif"),
  EPOCHS(
      (file, variant) -> EpochFiles.write(file, 4 + 8 * variant),
      Target::readRecording,
      "a-epo.fif"),
  CTF(
      Seeds::ctf,
      file -> readRecording(file.getParent()),
      "a.ds/a.res4",
      "a.ds/a.meg4",
      "a.ds/MarkerFile.mrk",
      "a.ds/a.hc",
      "a.ds/ClassFile.cls",
      "a.ds/bad.segments",
      "a.ds/BadChannels"),
  EEGLAB(Seeds::eeglab, Target::readRecording, "a.set"),
  MAT5(Seeds::mat5, Target::readRecording, "a.set", "a.fdt"),
  NEURALYNX(
      Seeds::neuralynx,
      file -> readRecording(file.getParent()),
      "a/CSC1.ncs",
      "a/CSC2.ncs",
      "a/Events.nev"),
  NWB(Seeds::nwb, Target::readRecording, "a.nwb"),
  NIFTI(Seeds::nifti, file -> NiftiImage.open(file).forEachVolume(volume -> {}), "a.nii"),
  FREESURFER(
      Seeds::freeSurfer,
      file ->
          each(
              file,
              FreeSurfer::readSurface,
              FreeSurfer::readAnnotation,
              FreeSurfer::readLabel,
              surface -> VolumeInfo.inScannerSpace(FreeSurfer.readSurface(surface), surface)),
      "lh.a"),
  MGZ(Seeds::mgz, file -> each(file, Mgz::read, Xfm::read), "a.mgz"),
  GIFTI(Seeds::gifti, file -> each(file, Gifti::read, Gifti::readSurface), "a.gii"),
  NPY(Seeds::npy, NpyReader::read, "a.npy"),
  WAV(Seeds::wav, file -> readSamples(new WavFormat().open(file)), "a.wav"),
  CACHE(Seeds::cache, Target::readCache, "a.bin"),
  RESULTS(
      Seeds::results,
      file -> StoredResults.read(file.getParent()),
      "a/provenance.json",
      "a/b.json",
      "a/b.npy",
      "a/c.tsv"),
  CONFIG(
      Seeds::config,
      file -> ConfigFile.read(file, Config.defaults(Pipelines.all()), warning -> {}),
      "a.ini");

  private static final String SEPARATOR = "\n==next file==\n";
  private static final int SAMPLES_READ = 64;

  /** Writes one of a few sound inputs, by its number, starting with the given file. */
  @FunctionalInterface
  interface Seed {
    void write(Path first, int variant) throws IOException;
  }

  private final Seed seed;
  private final Consumer<Path> parser;
  private final List<String> files;

  Target(Seed seed, Consumer<Path> parser, String... files) {
    this.seed = seed;
    this.parser = parser;
    this.files = List.of(files);
  }

  /** A sound input, made in an empty folder. */
  byte[] seed(Path folder, int variant) throws IOException {
    Path first = folder.resolve(files.get(0));
    Files.createDirectories(first.getParent());
    seed.write(first, variant);
    List<String> parts = new ArrayList<>();
    for (String name : files) {
      Path file = folder.resolve(name);
      parts.add(Files.exists(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "");
    }
    return String.join(SEPARATOR, parts).getBytes(StandardCharsets.ISO_8859_1);
  }

  /** Writes an input's files into a folder and parses them; returns whether they were accepted. */
  boolean run(Path folder, byte[] input) throws IOException {
    String[] parts = new String(input, StandardCharsets.ISO_8859_1).split(SEPARATOR, files.size());
    Path first = folder.resolve(files.get(0));
    if (!Files.isDirectory(first.getParent())) {
      Files.createDirectories(first.getParent());
    }
    for (int f = 0; f < files.size(); f++) {
      Files.deleteIfExists(folder.resolve(files.get(f))); // Truncating a file makes ext4 flush it.
      if (f < parts.length && !parts[f].isEmpty()) {
        Files.writeString(folder.resolve(files.get(f)), parts[f], StandardCharsets.ISO_8859_1);
      }
    }
    try {
      parser.accept(first);
      return true;
    } catch (InputException refusal) {
      return false;
    }
  }

  /** Tries several parsers on one file, and refuses it only if all do. */
  @SafeVarargs
  private static void each(Path file, Consumer<Path>... parsers) {
    List<InputException> refusals = new ArrayList<>();
    for (Consumer<Path> one : parsers) {
      try {
        one.accept(file);
      } catch (InputException refusal) {
        refusals.add(refusal);
      }
    }
    if (refusals.size() == parsers.length) {
      throw refusals.get(0);
    }
  }

  private static void readRecording(Path path) {
    readSamples(Sidecars.open(path));
  }

  private static void readSamples(Recording opened) {
    try (Recording recording = opened) {
      Breaks.of(recording);
      int[] ends = {0, recording.channels().size() - 1};
      for (Recording view : List.of(recording, recording.select(new int[] {ends[1], ends[1]}))) {
        int[] channels = {0, view.channels().size() - 1};
        int count = (int) Math.min(SAMPLES_READ, view.sampleCount());
        view.read(channels, 0, count);
        view.read(channels, view.sampleCount() - count, count);
      }
    }
  }

  private static void readTable(Path path) {
    each(
        path,
        file -> readCells(TableReader.read(file, warning -> {})),
        file -> readCells(TableReader.readHeaderless(file, warning -> {})),
        file -> MatrixReader.read(file, warning -> {}),
        file -> TimeSeriesReader.read(file, warning -> {}));
  }

  private static void readCells(Table table) {
    table.numbers(table.columns().get(table.columns().size() - 1));
  }

  /** Mends the checksum first, or no changed input would reach the decoder. */
  private static void readCache(Path path) {
    try {
      byte[] bytes = Files.exists(path) ? Files.readAllBytes(path) : new byte[0];
      int length = Math.max(0, bytes.length - Integer.BYTES);
      CRC32 crc = new CRC32();
      crc.update(bytes, 0, length);
      ByteBuffer mended =
          ByteBuffer.allocate(length + Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
      Files.write(path, mended.put(bytes, 0, length).putInt((int) crc.getValue()).array());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (CacheFile.readIfUsable(path, Seeds.Cached.class).isEmpty()) {
      throw new InputException(path, "it is unusable", "Compute it again.");
    }
  }

  private static void readFif(Path path) {
    each(
        path,
        Target::readRecording,
        file -> Fif.readTransform(file, Frame.HEAD, Frame.MRI),
        Fif::readCovariance,
        Fif::readForward);
  }
}
