package org.heschl.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.heschl.parallel.Workers;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.signal.Breaks;
import org.heschl.stats.linalg.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ArtefactTest {
  private static final int SAMPLES = 25_000;
  private static final int PERIOD = 500;
  private static final Breaks CLEAN = new Breaks(SAMPLES, List.of());

  /** Magnetometers, and as many planar gradiometers, whose numbers are a hundred times larger. */
  private static final List<Channel> SENSORS =
      IntStream.range(0, 40)
          .mapToObj(c -> new Channel("M" + c, ChannelType.MEGMAG, c < 20 ? "T" : "T/m"))
          .toList();

  private final Random random = new Random(1);
  private final double[] field =
      IntStream.range(0, 40).mapToDouble(c -> scale(c) * random.nextGaussian()).toArray();
  private final float[] lead =
      Matrix.of(1, SAMPLES, (row, i) -> Math.exp(-Math.pow((i % PERIOD - 250) / 6.0, 2))).singles();

  @ParameterizedTest
  @EnumSource(Artefact.class)
  void leavesUnderATwentiethOfItsFieldInEachTypeOfSensor(Artefact artefact) {
    Projection projection = project(artefact, 5);
    Matrix left = new Matrix(40, 1, field.clone());

    projection.apply(left);

    assertThat(projection.patternCount()).isEqualTo(2);
    assertThat(norm(left.values(), 0) / norm(field, 0)).isLessThan(0.05);
    assertThat(norm(left.values(), 20) / norm(field, 20)).isLessThan(0.05);
  }

  @Test
  void removesNothingThatTheSensorsDoNotSee() {
    assertThat(project(Artefact.BLINK, 0).patternCount()).isZero();
  }

  @Test
  void muscleIsFoundWithoutALeadAndSteadyActivityIsKept() {
    Projection none = Projection.of(List.of(), SENSORS.stream().map(Channel::name).toList());
    SensorTypes types = new SensorTypes(SENSORS);
    Muscle bursts = muscle(i -> i % 2500 < 248 ? 10 : 0);
    Matrix left = new Matrix(40, 1, field.clone());

    Projection projection = bursts.remove(none, types, Workers.ONE);
    projection.apply(left);

    assertThat(bursts.seconds()).isBetween(SAMPLES / 2500.0, 1.3 * SAMPLES / 2500);
    assertThat(projection.patternCount()).isEqualTo(2);
    assertThat(norm(left.values(), 0) / norm(field, 0)).isLessThan(0.05);
    assertThat(norm(left.values(), 20) / norm(field, 20)).isLessThan(0.05);
    assertThat(muscle(i -> 10).remove(none, types, Workers.ONE).patternCount()).isZero();
  }

  private Muscle muscle(IntToDoubleFunction strength) {
    float[][] samples = new float[40][SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
      double now = strength.applyAsDouble(i) * random.nextGaussian();
      for (int c = 0; c < 40; c++) {
        samples[c][i] = (float) (now * field[c] + scale(c) * random.nextGaussian());
      }
    }
    return new Muscle(new SensorSignals(samples, 250, CLEAN));
  }

  @Test
  void prefersTheVerticalEyeLead() {
    List<Channel> channels =
        List.of(
            new Channel("HEOG", ChannelType.HEOG, "V"),
            new Channel("vEOG-1", ChannelType.EEG, "V"),
            new Channel("EEG057", ChannelType.ECG, "V"));
    assertThat(Artefact.BLINK.lead(channels)).contains(1);
    assertThat(Artefact.HEARTBEAT.lead(channels)).contains(2);
  }

  private Projection project(Artefact artefact, double strength) {
    float[][] samples = new float[40][];
    Arrays.setAll(
        samples,
        c ->
            Matrix.of(
                    1,
                    SAMPLES,
                    (row, i) -> strength * field[c] * lead[i] + scale(c) * random.nextGaussian())
                .singles());
    int[] events = artefact.find(lead, 250, CLEAN);
    assertThat(events).hasSize(SAMPLES / PERIOD).startsWith(250, 750);
    Projection none = Projection.of(List.of(), SENSORS.stream().map(Channel::name).toList());
    return artefact.remove(
        none, events, new SensorSignals(samples, 250, CLEAN), new SensorTypes(SENSORS));
  }

  private static double scale(int sensor) {
    return sensor < 20 ? 1e-13 : 1e-11;
  }

  private static double norm(double[] values, int from) {
    return Math.sqrt(Arrays.stream(values, from, from + 20).map(value -> value * value).sum());
  }
}
