package org.heschl.stats.discriminant;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.heschl.parallel.Workers;
import org.heschl.stats.discriminant.AmplitudeResponse.Bands;
import org.heschl.stats.discriminant.AmplitudeSearch.Labels;

/**
 * The principal components of some features, and each contrast's {@linkplain AmplitudeResponse best
 * band} in each window. The components wait for memory, and in turns for one thread, while the
 * search for bands only computes. Neither needs the other, so they share the threads.
 */
public record ComponentsAndBands(Components components, List<Bands> bands) {
  /** So many contrasts share their work; more would crowd the cache and the heap. */
  private static final int BATCH = 12;

  /** Of the two together, the components are about a third of the work. */
  private static final int PARTS = 3;

  /** Finds at most so many components; {@code progress} counts the channels of each contrast. */
  public static ComponentsAndBands of(
      Features features,
      int components,
      List<Samples> contrasts,
      Labellings labellings,
      Workers workers,
      LongConsumer progress) {
    Workers share = new Workers(Math.max(1, workers.threads() / PARTS));
    Components[] found = new Components[1];
    List<Bands> bands = new ArrayList<>();
    for (int first = 0; first < contrasts.size(); first += BATCH) {
      List<Samples> some = contrasts.subList(first, Math.min(contrasts.size(), first + BATCH));
      List<Samples.Design> designs = some.stream().map(Samples::design).distinct().toList();
      List<Labels> labels =
          workers.map(
              designs.size(),
              d -> new Labels(labellings.of(designs.get(d)), designs.get(d).countA()));
      List<AmplitudeResponse> batch =
          some.stream().map(each -> new AmplitudeResponse(features, each, labellings)).toList();
      AmplitudeSearch.run(
          features,
          batch,
          samples -> labels.get(designs.indexOf(samples.design())),
          first > 0 ? workers : new Workers(workers.threads() - share.threads() + 1),
          first > 0 ? () -> {} : () -> found[0] = new Components(features, components, share),
          () -> progress.accept(batch.size()));
      batch.forEach(response -> bands.add(response.test()));
    }
    return new ComponentsAndBands(found[0], bands);
  }
}
