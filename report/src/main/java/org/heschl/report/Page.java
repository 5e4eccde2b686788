package org.heschl.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.heschl.analysis.Results;
import org.heschl.pipeline.Pipelines;
import org.heschl.pipeline.TableType;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;

/** Collects what a {@link Section} has to say and to show. All text is plain, never markup. */
public final class Page {
  private final Results results;
  private final PageData data = new PageData();
  private final List<String> findings = new ArrayList<>();
  private final List<String> methods = new ArrayList<>();
  private final List<String> departures = new ArrayList<>();
  private final Map<String, Citation> citationByTitle = new LinkedHashMap<>();
  private String paper = "";

  Page(Results results) {
    this.results = results;
    methods.addAll(results.provenance().preparation());
  }

  /** Adds a sentence or two to the opening. The first is set large: make it the main result. */
  public Page finding(String sentence) {
    findings.add(sentence);
    return this;
  }

  /** Adds sentences to the methods paragraph, which opens with the preparation as it ran. */
  public Page method(String sentences) {
    methods.add(sentences);
    return this;
  }

  /** Names one way in which this run departs from the paper. */
  public Page departure(String sentence) {
    departures.add(sentence);
    return this;
  }

  /**
   * Lists a work among the references, and returns it as "Giroud et al. (2020)". Captions refer to
   * the figures of the first.
   */
  public String cite(Citation citation) {
    paper = paper.isEmpty() ? citation.inText() : paper;
    return credit(citation);
  }

  /** Like {@link #cite}, for the source of a method whose figures no caption refers to. */
  public String credit(Citation citation) {
    citationByTitle.put(citation.title(), citation);
    return citation.inText();
  }

  /** Hands the script those of these stored tables that exist, for its {@code table(name)}. */
  public Page tables(String... names) {
    for (String name : names) {
      if (results.tables().containsKey(name)) {
        table(name, results.table(name));
      }
    }
    return this;
  }

  /**
   * Hands the script any table, such as some rows of a stored one. Its columns have the types and
   * meanings that the analysis declares under this name; without those, their types are guessed.
   */
  public Page table(String name, Table table) {
    data.add(name, table, Pipelines.tableType(results, name));
    return this;
  }

  /** Hands the script rows of a declared table under another name. */
  public Page table(String name, Table table, TableType<?> type) {
    data.add(name, table, Optional.of(type));
    return this;
  }

  /** Hands the script those of these stored arrays that exist, for its {@code array(name)}. */
  public Page arrays(String... names) {
    for (String name : names) {
      if (results.arrays().containsKey(name)) {
        array(name, results.array(name));
      }
    }
    return this;
  }

  /** Hands the script any array. A large one is rounded, as {@link Packing} says. */
  public Page array(String name, NumericArray array) {
    data.add(name, array);
    return this;
  }

  /**
   * Hands the script whole numbers as an array of so many rows. For millions of values this is
   * several times as fast as making a {@link NumericArray} of them.
   */
  public Page array(String name, Steps steps, int rows, Map<String, ?> about) {
    data.add(name, steps, rows, about);
    return this;
  }

  /**
   * Hands the script a value, for its {@code value(name)}.
   *
   * @param value anything that {@link NumericArray#with} takes
   */
  public Page value(String name, Object value) {
    data.addValue(name, value);
    return this;
  }

  PageData data() {
    return data;
  }

  Text text(String title) {
    return new Text(
        title,
        List.copyOf(findings),
        String.join(" ", methods),
        List.copyOf(departures),
        paper,
        List.copyOf(citationByTitle.values()));
  }

  /** The words of a page, as its template reads them. */
  public record Text(
      String title,
      List<String> findings,
      String methods,
      List<String> departures,
      String paper,
      List<Citation> citations) {}
}
