package org.heschl.fuzz;

import static org.heschl.format.Recordings.ramp;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import org.heschl.anatomy.Parcellation;
import org.heschl.anatomy.Surface;
import org.heschl.anatomy.Transform;
import org.heschl.anatomy.Transform.Frame;
import org.heschl.anatomy.Volume;
import org.heschl.format.Content;
import org.heschl.format.Gzip;
import org.heschl.format.bci2000.Bci2000Files;
import org.heschl.format.brainvision.BrainVisionFiles;
import org.heschl.format.brainvision.BrainVisionFiles.Encoding;
import org.heschl.format.fif.FifSamples;
import org.heschl.format.fif.FifWriter;
import org.heschl.format.freesurfer.FreeSurfer;
import org.heschl.format.freesurfer.Mgz;
import org.heschl.format.freesurfer.Xfm;
import org.heschl.format.gifti.Gifti;
import org.heschl.format.npy.NpyWriter;
import org.heschl.format.wav.WavWriter;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.NumericArray;
import org.heschl.study.cache.CacheFile;
import org.heschl.testkit.CtfWriter;
import org.heschl.testkit.EdfWriter;
import org.heschl.testkit.Python;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/** Small sound files from which the fuzzer starts. Each method has up to {@link #VARIANTS}. */
final class Seeds {
  static final int VARIANTS = 4;

  private Seeds() {}

  static void edf(Path file, int variant) throws IOException {
    EdfWriter writer =
        new EdfWriter(2, "0.5")
            .signal("A1", "uV", ramp(0, 20))
            .signal(variant == 1 ? "Status" : "ECG 1", "mV", ramp(1, 6));
    (switch (variant) {
          case 0 -> writer;
          case 1 -> writer.bdf();
          case 2 ->
              writer
                  .plus('C')
                  .annotation(0, "+0.25", "0.5", "bad")
                  .annotation(1, "+0.5", "", "boundary");
          default -> writer.plus('D').stamps(0.5, 3).annotation(1, "+3.25", "", "tone");
        })
        .write(file);
  }

  static void brainVision(Path header, int variant) throws IOException {
    BrainVisionFiles.write(
        header.getParent(),
        new int[][] {ramp(0, 8), ramp(1, 8)},
        variant < 2 ? Encoding.ASCII : Encoding.INT_16,
        variant % 2 == 0,
        "New Segment,,4,1,0",
        "Stimulus,S  1,2,1,0");
  }

  static void bci2000(Path file, int variant) throws IOException {
    Bci2000Files.write(
        file.getParent(), Bci2000Files.HEADER.replace("int16", variant == 0 ? "int16" : "float32"));
  }

  static void sidecars(Path events, int variant) throws IOException {
    Files.writeString(events, "onset\tduration\ttrial_type\n0.25\t0.5\tbad\nn/a\t0\ttone\n");
    Files.writeString(
        events.resolveSibling("a_channels.tsv"),
        "name\ttype\tunits\tstatus\nA01\tSEEG\tuV\tbad\nECG 1\tTRIG\tV\tgood\n");
    Files.writeString(
        events.resolveSibling("a_electrodes.tsv"),
        "name\tx\ty\tz\themisphere\nA1\t1\t2\t3\tL\nB\t0\t0\t0\tR\nC\t4\t4\tn/a\tR\n");
    Files.writeString(
        events.resolveSibling("a_coordsystem.json"),
        "{\"iEEGCoordinateUnits\": \"cm\", \"iEEGCoordinateSystem\": [\"ACPC\", {\"a\": 1e3}]}");
    edf(events.resolveSibling("a.edf"), variant);
  }

  static void table(Path file, int variant) throws IOException {
    Files.writeString(
        file,
        List.of(
                "a\tb\n1\t-2.5e3\nn/a\t4\n",
                "Title\n\n\"a\";b\r\n1,5;\"1.234,5\"\r\n",
                "1 0.5\n0.5 1\n",
                ",a,b\na,1,0.5\nb,0.5,1\n")
            .get(variant));
  }

  static void fif(Path file, int variant) {
    switch (variant) {
      case 0 ->
          FifWriter.writeTransform(
              file,
              new Transform(
                  Frame.HEAD, Frame.MRI, new double[] {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0}));
      case 1 -> FifSamples.writeCovariance(file);
      default ->
          FifWriter.writeRaw(
              file,
              new ArrayRecording(
                  new float[][] {{1, 2, 3, 4}, {0, 0, 5, 0}},
                  2,
                  List.of(
                      new Channel("a", ChannelType.EEG, "V"),
                      new Channel("STI101", ChannelType.TRIG, "V")),
                  variant == 2 ? List.of() : List.of(new Event(0.5, 1, "bad"))));
    }
  }

  static void ctf(Path header, int variant) throws IOException {
    double[] up = {0, 0, 1};
    Path folder = header.getParent();
    new CtfWriter(100, 4, 1 + variant)
        .sensor("MLT11", new double[] {0, 0, 0.1}, up, i -> 1e-13 * i)
        .reference("BG1", new double[] {0, 0, 0.3}, up, i -> 0)
        .coefficients(3, "MLT11", Map.of("BG1", 0.5))
        .marker("tone", 0, 0.01)
        .write(folder);
    Files.writeString(folder.resolve("bad.segments"), "1 0.01 0.02\n");
    Files.writeString(folder.resolve("BadChannels"), "MLT11\n");
  }

  static void eeglab(Path file, int variant) throws IOException {
    fromPython(
        "eeglab_samples.py",
        List.of("struct-5", "fields-5", "struct-73", "fields-73").get(variant) + ".set",
        file);
  }

  /** Small and mostly uncompressed, so that changes reach the tags. */
  static void mat5(Path file, int variant) throws IOException {
    Struct set =
        Mat5.newStruct()
            .set("nbchan", Mat5.newScalar(1))
            .set("pnts", Mat5.newScalar(3))
            .set("srate", Mat5.newScalar(2))
            .set("data", variant == 2 ? Mat5.newString("a.fdt") : Mat5.newMatrix(1, 3))
            .set(
                "event",
                Mat5.newStruct()
                    .set("type", Mat5.newString("boundary"))
                    .set("latency", Mat5.newScalar(1.5)));
    MatFile variables = Mat5.newMatFile();
    if (variant == 1) {
      set.getFieldNames().forEach(name -> variables.addArray(name, set.get(name)));
    } else {
      variables.addArray("EEG", set);
    }
    try (Sink sink = Sinks.newStreamingFile(file.toFile())) {
      Mat5.newWriter(sink).setDeflateLevel(variant == 3 ? 1 : 0).writeMat(variables);
    }
    Files.write(file.resolveSibling("a.fdt"), new byte[12]);
  }

  static void nwb(Path file, int variant) throws IOException {
    fromPython(
        "nwb_samples.py",
        List.of("counts", "latest", "stamped", "processed").get(variant) + ".nwb",
        file);
  }

  /** The script runs once, into a folder that the variants share. */
  private static void fromPython(String script, String name, Path file) throws IOException {
    Path made = Files.createDirectories(file.getParent().resolveSibling("python")).resolve(name);
    if (Files.notExists(made)) {
      Python.run("core/src/test/python/" + script, made.getParent());
    }
    Files.copy(made, file, StandardCopyOption.REPLACE_EXISTING);
  }

  /**
   * Two channels of three records, with a gap in the later variants and two rates in the last; one
   * event.
   */
  static void neuralynx(Path first, int variant) throws IOException {
    int headerBytes = 16_384;
    int recordBytes = 1044;
    byte[] header =
        "######## Neuralynx Data File Header\r\n-SamplingFrequency 2000\r\n-ADBitVolts 0.000001\r\n-InputInverted True\r\n"
            .getBytes(StandardCharsets.US_ASCII);
    ByteBuffer signal =
        ByteBuffer.allocate(headerBytes + 3 * recordBytes)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(header);
    for (int r = 0; r < 3; r++) {
      signal
          .position(headerBytes + r * recordBytes)
          .putLong(256_000L * (1 + r + r / 2 * variant))
          .putInt(0)
          .putInt(2000)
          .putInt(512);
    }
    Files.write(first, signal.array());
    Files.writeString(
        first.resolveSibling("CSC2.ncs"),
        new String(signal.array(), StandardCharsets.ISO_8859_1)
            .replace("Frequency 2000", "Frequency " + (variant < 3 ? 2000 : 2150)),
        StandardCharsets.ISO_8859_1);
    ByteBuffer events =
        ByteBuffer.allocate(headerBytes + 184).order(ByteOrder.LITTLE_ENDIAN).put(header);
    Files.write(
        first.resolveSibling("Events.nev"),
        events.putLong(headerBytes + 6, 300_000).put(headerBytes + 56, (byte) 'a').array());
  }

  /**
   * NIfTI-1 of 2 x 2 x 2 x 2 int16 voxels, in either byte order, placed by quaternion or matrix.
   */
  static void nifti(Path file, int variant) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(352 + 32)
            .order(variant % 2 == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    bytes
        .putInt(0, 348)
        .putShort(40, (short) 4)
        .putShort(70, (short) 4)
        .putShort(72, (short) 16)
        .putFloat(108, 352);
    for (int axis = 1; axis <= 4; axis++) {
      bytes.putShort(40 + 2 * axis, (short) 2).putFloat(76 + 4 * axis, 1);
    }
    bytes
        .putShort(variant < 2 ? 252 : 254, (short) 1)
        .putFloat(280, 1)
        .putFloat(300, 1)
        .putFloat(320, 1);
    Files.write(file, bytes.put(344, "n+1".getBytes(StandardCharsets.US_ASCII)).array());
  }

  static void freeSurfer(Path file, int variant) throws IOException {
    switch (variant) {
      case 0 ->
          FreeSurfer.writeSurface(
              file, new Surface(new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0}, new int[] {0, 1, 2}));
      case 1 ->
          FreeSurfer.writeAnnotation(
              file, new Parcellation(List.of("a", "b"), new int[] {0, 1, 0}));
      default -> Files.writeString(file, "#!ascii label\n2\n4 0.5 1 2 0\n7 1 1 1 0\n");
    }
  }

  static void mgz(Path file, int variant) throws IOException {
    Transform toMm = Transform.affine(new double[] {-1, 0, 0, 3, 0, 0, 1, 4, 0, -1, 0, 5});
    Mgz.content(new Volume(new int[] {2, 3, 2}, new float[12], toMm)).writeTo(file);
    if (variant == 1) {
      Files.writeString(file, Xfm.text(toMm));
    } else if (variant != 0) {
      try (InputStream unpacked = Gzip.openIfCompressed(file)) {
        Files.write(file, unpacked.readAllBytes());
      }
    }
  }

  static void gifti(Path file, int variant) throws IOException {
    Files.write(file, Gifti.maps("CortexLeft", Map.of("a", new float[1 + variant])));
  }

  static void npy(Path file, int variant) throws IOException {
    NumericArray array =
        variant == 0
            ? NumericArray.of(new float[4], 2, 2)
            : NumericArray.of(new double[variant], variant);
    Content content = out -> NpyWriter.write(array, out);
    content.writeTo(file);
  }

  static void wav(Path file, int variant) {
    WavWriter.write(file, 8000, new float[1 + variant][8]);
  }

  /** Has one of each kind of thing that a participant's result may hold. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Cached(
      int count, double[][] values, List<Channel> channels, Map<String, float[]> named) {}

  static void cache(Path file, int variant) {
    CacheFile.write(
        file,
        new Cached(
            variant,
            new double[variant][2],
            List.of(new Channel("a", ChannelType.EEG, "V")),
            Map.of("b", new float[3])));
  }

  /** The two kinds of JSON in a folder of results, with an array and a table. */
  static void results(Path provenance, int variant) throws IOException {
    Files.writeString(
        provenance,
        """
  {"format_version": 1, "analysis": "geometry", "version": "1", "input": "a", "parameters": {"a": "1", "b": ["c", true]},
  "environment": {"java": 17}, "inputs": [{"path": "a", "bytes": 1e3, "sha256": "0"}], "participants": ["sub-01"],
  "warnings": [], "notes": [null], "outputs": {"tables": ["c"], "arrays": ["b"], "files": ["c.tsv"]}}
  """);
    Files.writeString(
        provenance.resolveSibling("b.json"),
        "{\"axes\": [\"node\", \"node\"], \"node\": [\"\\u00e9\", NaN], \"a\": {\"b\": -0.5},}");
    npy(provenance.resolveSibling("b.npy"), variant);
    table(provenance.resolveSibling("c.tsv"), 0); // A stored table is always plain TSV.
  }

  static void config(Path file, int variant) throws IOException {
    Files.writeString(
        file,
        "# A study\n[study]\nseed = "
            + variant
            + "\n[timescales]\nchannels = A1,A2\ntask = clicks\n");
  }
}
