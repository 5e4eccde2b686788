package org.heschl.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.heschl.parallel.Workers;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.junit.jupiter.api.Test;

class BreaksTest {
  @Test
  void aSpanMayTouchABreakButNotEnterOrCrossIt() {
    Breaks breaks =
        new Breaks(
            100, List.of(new Span(60, 60), new Span(25, 30), new Span(20, 26), new Span(95, 200)));
    assertThat(breaks.cleanStretches())
        .containsExactly(new Span(0, 20), new Span(30, 60), new Span(60, 95));
    assertThat(breaks.lostSamples()).isEqualTo(15);
    assertThat(List.of(breaks.isClean(0, 20), breaks.isClean(30, 60), breaks.isClean(60, 95)))
        .containsOnly(true);
    assertThat(
            List.of(
                breaks.isClean(0, 21),
                breaks.isClean(29, 40),
                breaks.isClean(59, 61),
                breaks.isClean(-1, 5)))
        .containsOnly(false);
  }

  @Test
  void screeningPassesOverBadTimeAndNan() {
    float[][] samples = {{1, 2, 999, 999, Float.NaN, Float.NaN, 6, 3}, {5, 5, 0, 9, 5, 5, 5, 5}};
    Recording recording =
        new ArrayRecording(
            samples,
            10,
            List.of(new Channel("a", ChannelType.EEG, "V"), new Channel("b", ChannelType.EEG, "V")),
            List.of(new Event(0.2, 0.2, "BAD_move")));
    List<Screening> found = Screening.of(recording, new int[] {0, 1}, Workers.ONE);
    assertThat(found.get(0).mean()).isEqualTo(3);
    assertThat(found.get(0).isFlat()).isFalse();
    assertThat(found.get(0).nonFinite()).containsExactly(new Span(4, 6));
    assertThat(found.get(1).isFlat()).isTrue();
  }
}
