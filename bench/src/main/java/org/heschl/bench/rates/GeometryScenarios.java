package org.heschl.bench.rates;

import java.util.List;

/** The studies that try the findings of one analysis. */
public final class GeometryScenarios {
  private GeometryScenarios() {}

  public static List<Scenario> all() {
    return List.of();
  }
}
