package org.heschl.report.networks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.heschl.analysis.Results;
import org.heschl.analysis.networks.NetworkTables;
import org.heschl.analysis.networks.NetworkTables.MemberRow;
import org.heschl.analysis.networks.NetworkTables.WindowKey;
import org.heschl.analysis.networks.NetworkTables.WindowRow;
import org.heschl.analysis.networks.StoredWindow;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;
import org.heschl.report.Page;
import org.heschl.report.Steps;

/**
 * Hands the page each window's members and, as far as there is room, its maps of channel ×
 * frequency and its clusters' spectra. All go in as whole numbers, which pack smallest; {@code
 * web/networks/study.js} reads them back.
 */
record WindowData(Results results, List<StoredWindow> windows) {
  /** Room for all windows of one participant at the paper's size. */
  private static final int MOST_MAPPED_VALUES = 1_500_000;

  private static final double PATTERN_STEP = 1e-5;
  private static final double RESPONSE_STEP = 1e-3;
  private static final double ACTIVATION_STEP = 1e-2;

  void addTo(Page page) {
    Table spectra = results.table(NetworkTables.SPECTRA.name());
    NumericArray means = NumericArray.of(spectra.numbers("mean"), spectra.rowCount());
    NumericArray errors = NumericArray.of(spectra.numbers("se"), spectra.rowCount());
    Set<WindowKey> mapped = chooseMapped();
    Steps patterns = new Steps(0);
    Steps responses = new Steps(0);
    Steps activations = new Steps(0);
    Steps curves = new Steps(0);
    Table.Builder places = Table.builder("members", "maps", "curves");
    int mapAt = 0;
    int curveAt = 0;
    for (StoredWindow window : windows) {
      boolean hasRoom = mapped.contains(window.row().key());
      places.row(window.firstMember(), hasRoom ? mapAt : -1, curveAt);
      if (hasRoom) {
        int size = window.channels() * window.frequencies();
        int points = window.row().nClusters() * window.frequencies();
        patterns.add(window.patterns(), window.firstValue(), size, PATTERN_STEP);
        responses.add(window.responses(), window.firstValue(), size, RESPONSE_STEP);
        if (window.activations() != null) {
          activations.add(window.activations(), window.firstValue(), size, ACTIVATION_STEP);
        }
        curves.add(means, window.firstSpectrum(), points, PATTERN_STEP);
        curves.add(errors, window.firstSpectrum(), points, PATTERN_STEP);
        mapAt += size;
        curveAt += 2 * points;
      }
    }
    page.table("places", places.build());
    page.array("members", members());
    page.array("patterns", patterns, 1, Map.of("step", PATTERN_STEP));
    page.array("responses", responses, 1, Map.of("step", RESPONSE_STEP));
    if (windows.get(0).activations() != null) {
      page.array("activations", activations, 1, Map.of("step", ACTIVATION_STEP));
    }
    page.array("curves", curves, 1, Map.of("step", PATTERN_STEP));
    page.value(
        "participants",
        windows.stream().filter(w -> w.firstValue() == 0).map(WindowData::axes).toList());
  }

  /** Each participant's clearest window, then each one's next, and so on while they fit. */
  private Set<WindowKey> chooseMapped() {
    List<StoredWindow> ranked = new ArrayList<>(windows);
    ranked.sort(Comparator.comparing(StoredWindow::row, WindowRow.CLEAREST_FIRST));
    Map<WindowKey, Integer> turn = new HashMap<>();
    Map<String, Integer> turns = new HashMap<>();
    for (StoredWindow window : ranked) {
      turn.put(window.row().key(), turns.merge(window.row().key().participant(), 1, Integer::sum));
    }
    ranked.sort(Comparator.comparingInt(window -> turn.getOrDefault(window.row().key(), 0)));
    Set<WindowKey> mapped = new HashSet<>();
    for (int w = 0, size = 0; w < ranked.size() && size < MOST_MAPPED_VALUES; w++) {
      mapped.add(ranked.get(w).row().key());
      size += ranked.get(w).channels() * ranked.get(w).frequencies();
    }
    return mapped;
  }

  /**
   * For each row of members.tsv: 8 × its cluster, + 4 if it is informative, + 2 for an exemplar, +
   * 1 if it responds alone. Release 0.1.0 tested no electrode, so its networks stand as they are.
   */
  private NumericArray members() {
    List<MemberRow> members = NetworkTables.MEMBERS.rows(results);
    float[] codes = new float[members.size()];
    for (StoredWindow window : windows) {
      int width = window.frequencies();
      for (int c = 0, channels = window.channels(); c < channels; c++) {
        int at = window.firstValue() + c * width;
        boolean responds =
            IntStream.range(at, at + width).anyMatch(i -> window.responses().get(i) != 0);
        MemberRow member = members.get(window.firstMember() + c);
        boolean informative = Objects.requireNonNullElse(member.informative(), member.inNetwork());
        codes[window.firstMember() + c] =
            8 * member.cluster()
                + (informative ? 4 : 0)
                + (member.exemplar() ? 2 : 0)
                + (responds ? 1 : 0);
      }
    }
    return NumericArray.of(codes, codes.length);
  }

  /** A participant's channels and frequencies. */
  private static List<Object> axes(StoredWindow window) {
    Object channels = window.patterns().description().getOrDefault("channel", List.of());
    return List.of(window.row().key().participant(), channels, window.frequenciesHz());
  }
}
