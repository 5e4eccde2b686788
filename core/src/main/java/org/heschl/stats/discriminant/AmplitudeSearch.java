package org.heschl.stats.discriminant;

import static org.heschl.kernel.linalg.SignPatterns.PANEL;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.heschl.kernel.linalg.SignPatterns;
import org.heschl.parallel.Workers;
import org.heschl.stats.discriminant.Samples.Side;

/**
 * Searches every channel and window for the {@link AmplitudeResponse} of several contrasts at once.
 *
 * <p>A channel's covariances with all labellings are X'Y = X_a'Y_a + X_b'Y_b, a term for each side.
 * A term is computed once for all contrasts that have it, which those of equal counts do; and that
 * of a rest once for all windows. One thread's instance holds its buffers.
 */
final class AmplitudeSearch {
  /** One side's rows of some labellings; they are told apart by identity. */
  private record TermKey(Side side, SignPatterns labels) {}

  /** The labels that each side's samples are given. */
  record Labels(SignPatterns ofSideA, SignPatterns ofSideB) {
    Labels(boolean[][] saysA, int countA) {
      this(new SignPatterns(saysA, 0, countA), new SignPatterns(saysA, countA, saysA[0].length));
    }
  }

  private final Features features;
  private final Map<Side, SideSpectra> sideByRows = new HashMap<>();
  private final Map<TermKey, Term> termByKey = new HashMap<>();
  private final SideSpectra[] sides;
  private final Term[] terms;
  private final Pairing[] pairings;
  private final int windows;
  private final int panels;

  private AmplitudeSearch(
      Features features, List<AmplitudeResponse> contrasts, Function<Samples, Labels> labels) {
    this.features = features;
    pairings =
        contrasts.stream()
            .map(each -> new Pairing(each, labels.apply(each.samples)))
            .toArray(Pairing[]::new);
    sides = sideByRows.values().toArray(SideSpectra[]::new);
    terms = termByKey.values().toArray(Term[]::new);
    windows = contrasts.get(0).samples.windows();
    panels = Arrays.stream(terms).mapToInt(term -> term.labels.panelCount()).max().orElse(0);
  }

  /**
   * Fills the contrasts in, and calls {@code onChannel} as each channel is done.
   *
   * @param otherJob is done by one of the threads before it joins the search
   */
  static void run(
      Features features,
      List<AmplitudeResponse> contrasts,
      Function<Samples, Labels> labels,
      Workers workers,
      Runnable otherJob,
      Runnable onChannel) {
    workers.forEach(
        1 + features.channels(),
        () -> new AmplitudeSearch(features, contrasts, labels),
        (search, task) -> {
          if (task == 0) {
            otherJob.run();
          } else {
            search.searchChannel(task - 1);
            onChannel.run();
          }
        });
  }

  private void searchChannel(int channel) {
    for (int window = 0; window < windows; window++) {
      search(window, channel);
    }
    Stream.of(pairings).forEach(pairing -> pairing.response.raise(pairing.best));
  }

  private void search(int window, int channel) {
    for (SideSpectra side : sides) {
      if (side.moves() || window == 0) {
        side.load(window, channel);
      }
    }
    for (Pairing pairing : pairings) {
      pairing.search.prepare();
    }
    for (int panel = 0; panel < panels; panel++) {
      for (Term term : terms) {
        term.update(window, panel);
      }
      for (Pairing pairing : pairings) {
        pairing.searchPanel(window, channel, panel);
      }
    }
  }

  private Term term(Side side, SignPatterns labels) {
    SideSpectra spectra = sideByRows.computeIfAbsent(side, key -> new SideSpectra(features, side));
    return termByKey.computeIfAbsent(new TermKey(side, labels), key -> new Term(spectra, labels));
  }

  /** One side's part of the covariances: the latest panel of it or, for a rest, all. */
  private static final class Term {
    private final SideSpectra side;
    private final SignPatterns labels;
    private final float[][] products;

    Term(SideSpectra side, SignPatterns labels) {
      this.side = side;
      this.labels = labels;
      products = new float[side.moves() ? 1 : labels.panelCount()][];
      Arrays.setAll(products, panel -> side.sums().newPanel());
    }

    float[] panel(int panel) {
      return products[side.moves() ? 0 : panel];
    }

    void update(int window, int panel) {
      if (panel < labels.panelCount() && (side.moves() || window == 0)) {
        side.sums().multiply(labels, panel, panel(panel));
      }
    }
  }

  /** A contrast's two terms, and its best r^2 over the channels that this thread has searched. */
  private final class Pairing {
    private final AmplitudeResponse response;
    private final Term a;
    private final Term b;
    private final BandSearch search;

    /** Shaped [window][labelling]. */
    private final float[][] best;

    Pairing(AmplitudeResponse response, Labels labels) {
      this.response = response;
      Samples samples = response.samples;
      a = term(samples.a(), labels.ofSideA());
      b = term(samples.b(), labels.ofSideB());
      search =
          new BandSearch(
              a.side, b.side, samples.design(), features.frequencies(), response.criticalR);
      best = new float[samples.windows()][a.labels.panelCount() * PANEL];
    }

    void searchPanel(int window, int channel, int panel) {
      if (panel == 0) {
        response.keepTruth(window, channel, search, a.panel(0), b.panel(0));
      }
      if (panel < a.labels.panelCount()) {
        search.raise(a.panel(panel), b.panel(panel), best[window], panel * PANEL);
      }
    }
  }
}
