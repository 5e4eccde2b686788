package org.heschl.report.geometry;

import static org.heschl.analysis.geometry.GeometryOptions.ATLAS;
import static org.heschl.analysis.geometry.GeometryOptions.BAND;
import static org.heschl.analysis.geometry.GeometryOptions.BOOTSTRAP;
import static org.heschl.analysis.geometry.GeometryOptions.COMPARE;
import static org.heschl.analysis.geometry.GeometryOptions.DIMENSIONS;
import static org.heschl.analysis.geometry.GeometryOptions.MEASURE;
import static org.heschl.analysis.geometry.GeometryOptions.MIN_PARTICIPANTS;
import static org.heschl.analysis.geometry.GeometryOptions.MULTISCALE;
import static org.heschl.analysis.geometry.GeometryOptions.NO_CLEAN;
import static org.heschl.analysis.geometry.GeometryOptions.NO_SPATIAL_FILTER;
import static org.heschl.analysis.geometry.GeometryOptions.PERMUTATIONS;
import static org.heschl.analysis.geometry.GeometryOptions.SEGMENT;
import static org.heschl.analysis.geometry.GeometryOptions.SITES;
import static org.heschl.analysis.geometry.GeometryOptions.T;
import static org.heschl.analysis.geometry.GeometryOptions.THRESHOLD;
import static org.heschl.analysis.geometry.GeometryOptions.TIME_SERIES;

import java.util.List;
import org.heschl.analysis.Provenance;
import org.heschl.analysis.Results;
import org.heschl.analysis.geometry.BoldOptions;
import org.heschl.analysis.geometry.GeometryOptions;
import org.heschl.analysis.geometry.GeometryOptions.Measure;
import org.heschl.analysis.geometry.GeometryTables;
import org.heschl.preprocess.PreparationOptions;
import org.heschl.recording.Words;
import org.heschl.report.Citation;
import org.heschl.report.Page;
import org.heschl.report.Prose;
import org.heschl.report.ReadsResults;

/** The methods paragraph of a geometry report. */
record Methods(Results results, Page page) implements ReadsResults {
  private static final Citation BANKS =
      new Citation(
          List.of(
              "Banks, Matthew I.",
              "Krause, Bryan M.",
              "Berger, D. Graham",
              "Campbell, Declan I.",
              "Boes, Aaron D.",
              "Bruss, Joel E.",
              "Kovach, Christopher K.",
              "Kawasaki, Hiroto",
              "Steinschneider, Mitchell",
              "Nourski, Kirill V."),
          2023,
          "Functional geometry of auditory cortical resting state networks derived from intracranial electrophysiology",
          "PLoS Biology",
          "21",
          "e3002239",
          "10.1371/journal.pbio.3002239");

  void write() {
    page.method(
        "The functional geometry of resting connectivity was analysed after "
            + page.cite(BANKS)
            + ".");
    if (has("sites")) {
      cleaning();
      connectivity();
    } else {
      storedInput();
    }
    if (has("denoising")) {
      denoising();
    }
    embedding();
    if (has("stability")) {
      bootstrap();
    }
    tests();
    furtherSteps();
  }

  private void cleaning() {
    page.method("Recordings were cut into segments of %s s.".formatted(get(SEGMENT)));
    if (get(NO_CLEAN)) {
      page.departure("Noisy channels, artefacts and common noise were not removed.");
      return;
    }
    // Results from before that flag existed always followed the rule.
    if (get(GeometryOptions.POWER_RULE)
        || !results.provenance().parameters().containsKey(GeometryOptions.POWER_RULE.name())) {
      page.method(
          "Channels whose variance, or power in any band, lay over 3.5 SD above the channels' mean were left out.");
    } else {
      if (get(PreparationOptions.BAD_CHANNELS) == PreparationOptions.Judging.AUTO) {
        page.method(
            "Channels whose variance and power in every band lay over 3.5 SD above the channels' mean were left out.");
      }
      page.departure(
          "Too much power in one band did not make a channel noisy, since it may be a rhythm.");
    }
    page.method(
        "Deflections beyond 10 SD and, at rates of 250 Hz or more, seconds of high-gamma power over 5 SD above the mean were marked;"
            + " channels were then traded against masked time so as to keep the most data.");
    page.departure(
        "Channels are traded against time by a greedy search, and high-gamma artefacts are sought in stretches of 1 s; the paper specifies neither.");
    spatialFilter();
  }

  private void spatialFilter() {
    long filtered =
        results.provenance().notes().stream()
            .filter(note -> note.contains("The spatial filter"))
            .count();
    int participants = results.provenance().participants().size();
    if (filtered == 0) {
      page.departure(
          "No spatial filter was applied"
              + (get(NO_SPATIAL_FILTER) ? "." : "; it needs a rate of 500 Hz or more."));
      return;
    }
    page.method(
        "The leading component of the channels' correlation above 200 Hz was projected out"
            + (filtered < participants ? " of the recordings at 500 Hz or more." : "."));
  }

  private void connectivity() {
    page.method(
        "From a demodulated band transform of %s Hz, connectivity was measured as %s, and averaged over segments."
            .formatted(
                get(BAND),
                get(MEASURE) == Measure.WPLI
                    ? "the debiased weighted phase lag index"
                    : "the correlation of orthogonalised log-power envelopes, band-passed to 0.2-1 Hz"));
    page.departure(
        "The transform's sub-bands put the half-power edges on the band's limits; the paper does not give their width.");
  }

  private void storedInput() {
    if (get(SITES).isPresent() && firstIsImages()) {
      page.method(
          "Connectivity was Pearson's r between the mean fMRI series of the 25 voxels nearest to each site, pooled by region.");
    } else if (get(ATLAS).isPresent() && firstIsImages()) {
      page.method(
          "Connectivity was Pearson's r between the mean fMRI series of an atlas's parcels.");
    } else {
      page.method(
          get(TIME_SERIES)
              ? "Connectivity was Pearson's r between the given time series"
                  + (get(COMPARE).isPresent() ? ", unless an input was itself a matrix." : ".")
              : "Connectivity was given as matrices, which were made symmetric.");
    }
  }

  private void denoising() {
    boolean smoothed =
        get(BoldOptions.SMOOTH_MM) > 0 && get(ATLAS).or(() -> get(SITES)).isPresent();
    page.method(
        "Each fMRI run lost its first %s%s. A trend of the second order, the confounds (%s), frequencies outside %s Hz and %s were projected out together, and a participant's runs were joined."
            .formatted(
                Words.count(get(BoldOptions.SKIP_VOLUMES), "volume"),
                smoothed
                    ? ", and was smoothed to a full width at half maximum of "
                        + number(BoldOptions.SMOOTH_MM)
                        + " mm"
                    : "",
                String.join(", ", get(BoldOptions.REGRESSORS)),
                get(BoldOptions.BOLD_BAND),
                get(BoldOptions.CENSOR_MM) > 0
                    ? "volumes with a step of over "
                        + number(BoldOptions.CENSOR_MM)
                        + " mm in the motion parameters"
                    : "any missing volumes"));
    page.departure(
        "Regression, band-pass and censoring of fMRI are one projection; the paper gives no order for them.");
  }

  /** Beside a second input, --sites and --atlas may be meant for that one alone. */
  private boolean firstIsImages() {
    return get(COMPARE).isEmpty()
        || results.provenance().inputs().stream()
            .map(Provenance.InputFile::path)
            .anyMatch(
                file ->
                    file.matches("(?is).*\\.nii(\\.gz)?")
                        && file.startsWith(results.provenance().input()));
  }

  private void embedding() {
    if (has("coverage")) {
      page.method(
          "Connectivity between regions was averaged over participants, and regions were dropped until every pair had at least %s."
              .formatted(
                  Math.min(
                      get(MIN_PARTICIPANTS),
                      GeometryTables.COVERAGE.rows(results).get(0).ofParticipants())));
    }
    page.method(
        ("Each node's strongest %s of edges and the maximum spanning tree were kept, less negative values."
                + " The cosine similarity of the rows was normalised to a symmetric diffusion matrix, whose non-trivial eigenvectors were weighted %s."
                + " Distances were taken in %s. Hubs were ranked by distance to the centroid, and nodes were clustered by Ward's method.")
            .formatted(
                Prose.percent(get(THRESHOLD)),
                get(MULTISCALE)
                    ? "for all diffusion times at once"
                    : "for a diffusion time of " + number(T),
                get(DIMENSIONS) > 0
                    ? Words.count(get(DIMENSIONS), "dimension")
                    : "the dimensions before the elbow of the eigenvalues"));
    page.departure(
        "The spanning tree is the maximum one of the connectivity, not the minimum one of its inverse, which would favour negative edges.");
    page.departure(
        "Leaves are ordered by the summed distance between neighbours, which changes only the drawing.");
    if (has("shuffles")) {
      page.method(
          "Agreement between odd and even participants, or one participant's odd and even segments, was tested by permuting the regions of one half (1999 draws, one-sided),"
              + " and again without each node's overall strength and, where known, a curve over distance in the head.");
      page.departure("The split-half tests are an addition.");
    }
    if (has("hubs")) {
      page.method(
          "The most central region was called a hub if its connectivity lay above each participant's average, by flipping participants' signs, corrected for all regions.");
    }
  }

  private void bootstrap() {
    page.method(
        ("Participants were resampled %s times. Each draw was mapped into the group's space by a change of basis,"
                + " and its clusters were compared with the group's by the normalised Fowlkes-Mallows index and by Jaccard coefficients less chance.")
            .formatted(get(BOOTSTRAP)));
    page.departure(
        "A pair that no drawn participant has takes the full sample's value, which understates the spread of thinly covered pairs.");
  }

  private void tests() {
    if (has("swap") && get(PERMUTATIONS) > 0) {
      page.method(
          "Two regions' distances to the targets were compared by exchanging their names in random participants (%s draws, two-sided)."
              .formatted(get(PERMUTATIONS)));
    }
    if (has("groups") && get(PERMUTATIONS) > 0) {
      page.method(
          "Two groups were mapped into the space of their joint mean and compared by permuting participants (%s draws, two-sided)."
              .formatted(get(PERMUTATIONS)));
      page.departure(
          "The groups' scales are compared by a log ratio of mean distances, since noise pulls a regression slope below 1.");
    }
    if (has("states")) {
      page.method(
          "Two states were mapped into the space of their joint mean, on the sites and pairs that each participant had in both, and compared by exchanging them within participants.");
    }
    if (has("group_embedding") || has("states")) {
      page.method(
          "Regions' shifts, pairs' differences and scales formed one family, corrected by the largest standardised statistic.");
      page.departure(
          "The paper controls the false discovery rate over regions and, apart, over pairs; that stays in the column q.");
    }
    if (has("group_embedding") || has("states") || (has("swap") && has("shuffles"))) {
      page.method(
          "Since noise alone changes an embedding, a difference counted only if the mean connectivity differed too, by a permutation test that allows for unequal variances.");
    }
    if (has("recordings")) {
      page.method(
          "One participant's two recordings were compared by permuting segments, less the difference that its growth with time within the recordings foretold.");
    }
  }

  private void furtherSteps() {
    if (has("anatomy")) {
      page.method(
          "For each region, distance in the embedding was regressed on the distance between the centroids of sites."
              + (has("shuffles")
                  ? " The two were tested for agreement by permuting regions."
                  : ""));
    }
    if (has("responses") && results.table("responses").has("early_p")) {
      page.method(
          "A site counted as responsive if its amplitude at 70-110 Hz, 50-350 ms (early) or 350-650 ms (late) after a sound, departed from the surrounding signal (a permutation test of ranks, FDR 0.05 within a participant).");
      page.departure(
          "The paper's test of responses ranks windows of unequal length, and passes noise; it is kept in the columns that end in _published.");
    } else if (has("responses")) {
      page.method(
          "A site counted as responsive if its power at 70-110 Hz, 50-350 ms (early) or 350-650 ms (late) after a sound, exceeded that 200-100 ms before it (one-sided Mann-Whitney test, FDR 0.05 within a participant).");
    }
    if (has("sensitivity")) {
      page.method("The embedding was repeated with one choice changed at a time.");
    }
    if (has("comparison")) {
      page.method(
          "A second input was mapped into the first on the nodes that both have, and their distances were correlated."
              + (has("shuffles")
                  ? " The correlation was tested by permuting the second input's nodes before the mapping."
                  : ""));
    }
  }
}
