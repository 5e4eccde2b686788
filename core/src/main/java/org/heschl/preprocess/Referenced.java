package org.heschl.preprocess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.heschl.preprocess.Montage.Lead;
import org.heschl.recording.Channel;
import org.heschl.signal.Breaks;
import org.heschl.stats.Ranks;

/** The signals of a {@link Montage}. */
final class Referenced extends Step {
  private final List<Channel> channels;
  private final int[] contacts;

  /** The sets of contacts whose mean is subtracted, and for each channel its set, or -1. */
  private final int[][] sets;

  private final int[] setOf;
  private final double[] means;
  private final Reference.Kind kind;

  private Referenced(PreparedRun run, List<Lead> leads, Reference.Kind kind) {
    super(run.signal());
    List<List<Integer>> distinct =
        leads.stream().map(Lead::minus).filter(set -> !set.isEmpty()).distinct().toList();
    this.channels = leads.stream().map(Lead::channel).toList();
    this.contacts = leads.stream().mapToInt(Lead::contact).toArray();
    this.sets =
        distinct.stream().map(set -> set.stream().mapToInt(c -> c).toArray()).toArray(int[][]::new);
    this.setOf = leads.stream().map(Lead::minus).mapToInt(distinct::indexOf).toArray();
    this.means = run.means();
    this.kind = kind;
  }

  static PreparedRun of(PreparedRun run, List<Lead> leads, Reference.Kind kind) {
    Referenced step = new Referenced(run, leads, kind);
    List<Breaks> holes = new ArrayList<>();
    double[] means = new double[leads.size()];
    for (Lead lead : leads) {
      means[holes.size()] =
          run.means()[lead.contact()]
              - lead.minus().stream().mapToDouble(c -> run.means()[c]).average().orElse(0);
      List<Integer> needed = step.isCommon() ? List.of() : lead.minus();
      holes.add(
          run.holes()
              .get(lead.contact())
              .plus(needed.stream().flatMap(c -> run.holes().get(c).spans().stream()).toList()));
    }
    return new PreparedRun(run.number(), run.stored(), step, holes, means);
  }

  /** A reference of many contacts goes on without one that has a hole; any other needs them all. */
  private boolean isCommon() {
    return kind == Reference.Kind.AVERAGE
        || kind == Reference.Kind.MEDIAN
        || kind == Reference.Kind.SHAFT;
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public void read(int[] wanted, long start, int count, float[][] into, int offset) {
    BitSet usedSets = new BitSet();
    BitSet needed = new BitSet();
    for (int c : wanted) {
      needed.set(contacts[c]);
      if (setOf[c] >= 0 && !usedSets.get(setOf[c])) {
        usedSets.set(setOf[c]);
        for (int member : sets[setOf[c]]) {
          needed.set(member);
        }
      }
    }
    int[] read = needed.stream().toArray();
    int[] rowOf = new int[means.length];
    for (int row = 0; row < read.length; row++) {
      rowOf[read[row]] = row;
    }
    forEachPiece(
        read,
        1,
        start,
        count,
        (piece, done, length) -> {
          float[] minus = piece[read.length];
          int held = -1;
          for (int w = 0; w < wanted.length; w++) {
            float[] plus = piece[rowOf[contacts[wanted[w]]]];
            int set = setOf[wanted[w]];
            if (set < 0) {
              System.arraycopy(plus, 0, into[w], offset + done, length);
            } else if (sets[set].length == 1) {
              subtract(plus, piece[rowOf[sets[set][0]]], into[w], offset + done, length);
            } else {
              if (set != held) {
                combine(sets[set], piece, rowOf, minus, length);
                held = set;
              }
              subtract(plus, minus, into[w], offset + done, length);
            }
          }
        });
  }

  private void combine(int[] set, float[][] piece, int[] rowOf, float[] into, int count) {
    if (kind == Reference.Kind.MEDIAN) {
      double[] values = new double[set.length];
      for (int i = 0; i < count; i++) {
        int known = gather(set, piece, rowOf, i, values);
        into[i] = known == 0 ? Float.NaN : (float) Ranks.median(Arrays.copyOf(values, known));
      }
      return;
    }
    // Each contact enters less its own mean, or a hole in one would put a step into all the others.
    double offset = 0;
    Arrays.fill(into, 0, count, 0);
    for (int c : set) {
      offset += means[c] / set.length;
      addCentred(piece[rowOf[c]], (float) means[c], into, count);
    }
    for (int i = 0; i < count; i++) {
      boolean holed = !Float.isFinite(into[i]) && isCommon();
      into[i] =
          (float) (offset + (holed ? meanOfKnown(set, piece, rowOf, i) : into[i] / set.length));
    }
  }

  private static int gather(int[] set, float[][] piece, int[] rowOf, int sample, double[] values) {
    int known = 0;
    for (int c : set) {
      values[known] = piece[rowOf[c]][sample];
      known += Double.isFinite(values[known]) ? 1 : 0;
    }
    return known;
  }

  private double meanOfKnown(int[] set, float[][] piece, int[] rowOf, int sample) {
    double sum = 0;
    int known = 0;
    for (int c : set) {
      if (Float.isFinite(piece[rowOf[c]][sample])) {
        sum += piece[rowOf[c]][sample] - means[c];
        known++;
      }
    }
    return sum / known;
  }

  private static void addCentred(float[] samples, float mean, float[] sum, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += samples[i] - mean;
    }
  }

  private static void subtract(float[] plus, float[] minus, float[] into, int at, int count) {
    if (at == 0) { // The compiler vectorises a loop only if all its arrays share their index.
      for (int i = 0; i < count; i++) {
        into[i] = plus[i] - minus[i];
      }
    } else {
      for (int i = 0; i < count; i++) {
        into[at + i] = plus[i] - minus[i];
      }
    }
  }
}
