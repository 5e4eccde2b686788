package org.heschl.bench.rates;

import static org.heschl.analysis.tonotopy.TonotopyFindings.GRADIENT;
import static org.heschl.analysis.tonotopy.TonotopyFindings.HEMISPHERES_DIFFER;
import static org.heschl.analysis.tonotopy.TonotopyFindings.RESPONSIVE_SITES;
import static org.heschl.analysis.tonotopy.TonotopyFindings.TUNED_SITES;
import static org.heschl.analysis.tonotopy.simulation.SimulatedGrid.COLUMNS;
import static org.heschl.analysis.tonotopy.simulation.SimulatedGrid.tunedTo;
import static org.heschl.bench.rates.Scenario.Check.confound;
import static org.heschl.bench.rates.Scenario.Check.noise;
import static org.heschl.bench.rates.Scenario.Check.power;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.Heschl;
import org.heschl.Run;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Results;
import org.heschl.analysis.tonotopy.simulation.SimulatedGrid;
import org.heschl.pipeline.Finding;
import org.heschl.signal.Noise;
import org.heschl.signal.strf.Tones;

/**
 * The studies that try the findings of {@code tonotopy}. Patients hear the usual train for two
 * minutes, and sizes are in SDs of the background.
 */
public final class TonotopyScenarios {
  private static final double SECONDS = 120;
  private static final double LATENCY_S = 0.04;
  private static final double SPREAD_MM = 6;

  /** Rates with high gamma, and without. */
  private static final double FAST_HZ = 500;

  private static final double SLOW_HZ = 125;

  private static final String[] ONE_GRID = {"L", "L", "L", "L"};
  private static final String[] TWO_STRIPS = {"L", "R"};
  private static final String[] TWO_GRIDS = {"L", "L", "R", "R"};

  /** Puts responses or confounds into one patient. */
  private interface Plant {
    void into(SimulatedGrid grid, Noise random, int person);
  }

  private TonotopyScenarios() {}

  public static List<Scenario> all() {
    return Stream.of(ofSites(), ofMaps(), ofPeople(), MegScenarios.all())
        .flatMap(List::stream)
        .toList();
  }

  private static List<Scenario> ofSites() {
    return List.of(
        new Scenario(
            "2 patients, 12 contacts",
            study(2, FAST_HZ, TWO_STRIPS, (grid, random, person) -> {}),
            noise(RESPONSIVE_SITES),
            noise(TUNED_SITES)),
        new Scenario(
            "3 SD to all tones alike",
            study(
                1,
                FAST_HZ,
                TWO_STRIPS,
                (grid, random, person) -> each(grid, c -> grid.addEvoked(c, LATENCY_S, hz -> 3))),
            power(RESPONSIVE_SITES),
            confound(TUNED_SITES)),
        new Scenario(
            "one contact of 12, 3 SD at 40 ms",
            study(
                1,
                FAST_HZ,
                TWO_STRIPS,
                (grid, random, person) -> grid.addEvoked(0, LATENCY_S, tunedTo(anyHz(random), 3))),
            power(RESPONSIVE_SITES),
            power(TUNED_SITES)),
        new Scenario(
            "one contact of 12, high gamma of 2 SD",
            study(
                1,
                FAST_HZ,
                TWO_STRIPS,
                (grid, random, person) -> grid.addGamma(0, LATENCY_S, tunedTo(anyHz(random), 2))),
            power(RESPONSIVE_SITES),
            power(TUNED_SITES)),
        new Scenario(
            "the sound in the contacts, 2 SD",
            study(
                1,
                FAST_HZ,
                TWO_STRIPS,
                (grid, random, person) -> each(grid, c -> grid.addSound(c, 2))),
            confound(RESPONSIVE_SITES),
            confound(TUNED_SITES)),
        new Scenario(
            "untuned, some tones 10 times as common",
            study(
                1,
                SLOW_HZ,
                TWO_STRIPS,
                (grid, random, person) -> {
                  grid.play(k -> random.index(4) > 0 ? 12 + random.index(8) : random.index(32));
                  each(grid, c -> grid.addEvoked(c, LATENCY_S, hz -> 3));
                }),
            confound(TUNED_SITES)),
        new Scenario(
            "rising blocks, twice, and a fading response",
            study(
                1,
                SLOW_HZ,
                TWO_STRIPS,
                (grid, random, person) -> {
                  grid.play(k -> 2 * (k * 32 / grid.toneCount() % 16));
                  each(grid, c -> grid.addFading(c, LATENCY_S, 6));
                }),
            confound(TUNED_SITES)),
        new Scenario(
            "untuned, tones louder near 1 kHz",
            study(
                1,
                SLOW_HZ,
                ONE_GRID,
                (grid, random, person) ->
                    each(
                        grid,
                        c ->
                            grid.addEvoked(
                                c,
                                LATENCY_S,
                                hz -> 4 / (1 + Math.pow(Tones.octave(hz / 1000) / 1.5, 4))))),
            confound(TUNED_SITES).warnedBy("one tuning curve"),
            confound(GRADIENT)));
  }

  private static List<Scenario> ofMaps() {
    return List.of(
        new Scenario(
            "one source, spread over the grid",
            study(
                1,
                SLOW_HZ,
                ONE_GRID,
                (grid, random, person) -> {
                  grid.addEvoked(
                      random.index(grid.contactCount()), LATENCY_S, tunedTo(anyHz(random), 30));
                  grid.spread(2 * SPREAD_MM);
                }),
            confound(GRADIENT)),
        new Scenario(
            "a tuned reference",
            study(
                1,
                SLOW_HZ,
                ONE_GRID,
                (grid, random, person) -> {
                  grid.addEvoked(grid.contactCount() - 1, LATENCY_S, tunedTo(anyHz(random), 6));
                  grid.referToLast();
                }),
            confound(GRADIENT)),
        new Scenario(
            "tuned in no order",
            study(1, SLOW_HZ, ONE_GRID, (grid, random, person) -> scatter(grid, random)),
            confound(GRADIENT)),
        new Scenario(
            "tuned in no order, and spread by 6 mm",
            study(
                1,
                SLOW_HZ,
                ONE_GRID,
                (grid, random, person) -> {
                  scatter(grid, random);
                  grid.spread(SPREAD_MM);
                }),
            confound(GRADIENT)),
        new Scenario(
            "one patient, a mirrored map on 24 contacts",
            study(
                1,
                SLOW_HZ,
                ONE_GRID,
                (grid, random, person) -> each(grid, c -> map(grid, c, random))),
            power(GRADIENT)));
  }

  private static List<Scenario> ofPeople() {
    return List.of(
        new Scenario(
            "6 patients",
            study(6, SLOW_HZ, TWO_STRIPS, (grid, random, person) -> {}),
            noise(RESPONSIVE_SITES),
            noise(TUNED_SITES),
            noise(GRADIENT),
            noise(HEMISPHERES_DIFFER)),
        new Scenario(
            "7 patients in no order, one of them extreme",
            study(
                7,
                SLOW_HZ,
                TWO_GRIDS,
                (grid, random, person) ->
                    each(
                        grid,
                        c -> {
                          if (person == 0 ? isRight(grid, c) : random.index(5) > 0) {
                            grid.addEvoked(
                                c, LATENCY_S, tunedTo(anyHz(random), person == 0 ? 20 : 5));
                          }
                        })),
            confound(GRADIENT),
            confound(HEMISPHERES_DIFFER)),
        new Scenario(
            "7 patients, mirrored maps, 90 % right and 50 % left",
            study(
                7,
                SLOW_HZ,
                TWO_GRIDS,
                (grid, random, person) ->
                    each(
                        grid,
                        c -> {
                          if (random.uniform(0, 1) < (isRight(grid, c) ? 0.9 : 0.5)) {
                            map(grid, c, random);
                          }
                        })),
            power(GRADIENT).where(TonotopyScenarios::peopleShareAGradient),
            power(HEMISPHERES_DIFFER)));
  }

  private static boolean peopleShareAGradient(Results results) {
    return Finding.named(GRADIENT, results).stream()
        .anyMatch(row -> row.participant().equals(Finding.GROUP) && row.isFound());
  }

  private static boolean isRight(SimulatedGrid grid, int contact) {
    return contact >= grid.contactCount() / 2;
  }

  private static void scatter(SimulatedGrid grid, Noise random) {
    each(grid, c -> grid.addEvoked(c, LATENCY_S, tunedTo(anyHz(random), 5)));
  }

  /** High, low, high from back to front, give or take half an octave. */
  private static void map(SimulatedGrid grid, int contact, Noise random) {
    double outward = Math.abs(contact % COLUMNS - (COLUMNS - 1) / 2.0);
    double octaves = 1.5 * outward + random.uniform(-0.5, 0.5);
    grid.addEvoked(contact, LATENCY_S, tunedTo(300 * Math.pow(2, octaves), 5));
  }

  private static double anyHz(Noise random) {
    return 300 * Math.pow(2, random.uniform(0, 5));
  }

  private static void each(SimulatedGrid grid, IntConsumer contact) {
    IntStream.range(0, grid.contactCount()).forEach(contact);
  }

  private static IntFunction<Results> study(int people, double rateHz, String[] rows, Plant plant) {
    return draw ->
        Heschl.analysis("tonotopy")
            .withThreads(1)
            .with(CommonOptions.SEED, (long) draw)
            .run(
                IntStream.range(0, people)
                    .mapToObj(
                        person -> {
                          Noise random = new Noise(draw, people, rows.length, person);
                          SimulatedGrid grid = new SimulatedGrid(random, rateHz, SECONDS, rows);
                          plant.into(grid, random, person);
                          return new Run("sub-0" + (person + 1), "tones", grid.recording());
                        })
                    .toList());
  }
}
