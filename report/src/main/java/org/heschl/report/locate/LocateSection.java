package org.heschl.report.locate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.heschl.analysis.Provenance;
import org.heschl.analysis.Results;
import org.heschl.analysis.locate.LocateOptions;
import org.heschl.analysis.locate.LocateTables;
import org.heschl.analysis.locate.LocateTables.ContactRow;
import org.heschl.anatomy.Label;
import org.heschl.location.Regions;
import org.heschl.recording.Numbers;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Words;
import org.heschl.report.Page;
import org.heschl.report.Prose;
import org.heschl.report.Section;
import org.heschl.report.Steps;

/** The report of {@code heschl locate}. Its figures are in {@code web/locate}. */
public final class LocateSection implements Section {
  /** Below this share of the voxels, a contact lies at the border of its label. */
  private static final double CLEAR = 2.0 / 3;

  private static final List<List<String>> AUDITORY =
      List.of(
          List.of("PAC", "primary"), List.of("SAC", "secondary"), List.of("AAC", "association"));

  @Override
  public String title() {
    return "Where the contacts lie";
  }

  @Override
  public void write(Results results, Page page) {
    List<ContactRow> contacts = LocateTables.CONTACTS.rows(results);
    List<ContactRow> grey = contacts.stream().filter(row -> row.tissue().isGrey()).toList();
    long white = contacts.stream().filter(row -> row.tissue() == Label.Tissue.WHITE).count();
    page.finding(
        "Of %s, %d lie in or on grey matter, %s in white matter, and %s outside the labels or in fluid."
            .formatted(
                Words.count(contacts.size(), "contact"),
                grey.size(),
                Prose.orNone(white),
                Prose.orNone(contacts.size() - grey.size() - white)));
    List<String> auditory = new ArrayList<>();
    for (List<String> region : AUDITORY) {
      long count = contacts.stream().filter(row -> row.found().roi().equals(region.get(0))).count();
      if (count > 0) {
        auditory.add(count + " in " + region.get(1) + " (" + region.get(0) + ")");
      }
    }
    if (!auditory.isEmpty()) {
      page.finding(
          "Auditory cortex has "
              + Prose.and(auditory)
              + ". Labels only approximate these regions.");
    }
    page.finding(
        "Of those in grey matter, %s lie at a border, where under two thirds of the voxels agree. Check them on the slices. This is for research, and not for clinical decisions."
            .formatted(
                Prose.orNone(
                    grey.stream().filter(row -> row.found().labelFraction() < CLEAR).count())));
    methods(results.provenance(), page);
    page.tables("contacts");
    results.arrays().forEach((name, array) -> addVolume(name, array, page));
  }

  private static void addVolume(String name, NumericArray array, Page page) {
    if (name.endsWith("mri")) {
      Map<String, Object> about = new HashMap<>(array.description());
      about.put("shape", array.shape());
      page.array(name, new Steps(array.size()).add(array, 0, array.size(), 1), 1, about);
    }
  }

  private static void methods(Provenance made, Page page) {
    double radius = made.get(LocateOptions.RADIUS);
    page.method(
        "Contacts were labelled from "
            + made.get(LocateOptions.ATLAS)
                .map(file -> "the atlas " + file.getFileName())
                .orElse(
                    "FreeSurfer's parcellation "
                        + made.get(LocateOptions.PARCELLATION)
                        + " of the participant's MRI")
            + ".");
    page.method(
        radius == 0
            ? "Each took the label of its own voxel."
            : "A depth contact took the most frequent label of grey matter within %s mm, and a surface contact the most frequent of the nearest cortex."
                .formatted(Numbers.format(radius)));
    if (made.get(LocateOptions.REGIONS).isEmpty()) {
      page.method("Where the table gave no region, the label did. " + Regions.APPROXIMATION);
    }
    page.method("Places on the template (MNI305) come from affine transforms alone.");
  }
}
