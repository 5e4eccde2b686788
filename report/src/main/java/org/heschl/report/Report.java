package org.heschl.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.heschl.analysis.Provenance;
import org.heschl.analysis.Results;
import org.heschl.analysis.Settings;
import org.heschl.pipeline.Pipelines;

/** Draws results as one HTML page that needs no network. */
public final class Report {
  private static final int USUAL_BYTES = 4 << 20;

  private Report() {}

  /** The content of {@code report.html}, in UTF-8. */
  public static byte[] render(Results results) {
    return render(results, sectionOf(results.provenance().analysis()));
  }

  /** The page that a given section makes of some results. */
  public static byte[] render(Results results, Section section) {
    String analysis = results.provenance().analysis();
    Page page = new Page(results);
    section.write(results, page);
    page.tables("findings", "person_effects", "exclusions");
    Places.addTo(page, results);
    String html =
        fill(
            "report.jte",
            Map.of(
                "text",
                page.text(section.title()),
                "provenance",
                results.provenance(),
                "changed",
                changedParameters(results.provenance()),
                "style",
                Assets.style(),
                "licences",
                Assets.licences()));

    // Megabytes of scripts and data go in as bytes, past the template and its strings.
    int end = html.lastIndexOf("</body>");
    ByteArrayOutputStream out = new ByteArrayOutputStream(USUAL_BYTES);
    try {
      out.write(html.substring(0, end).getBytes(UTF_8));
      page.data().writeTo(out);
      Assets.writeScripts(out, analysis);
      out.write(html.substring(end).getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  /** The sentences that open the report of these results. */
  public static List<String> findings(Results results) {
    Section section = sectionOf(results.provenance().analysis());
    Page page = new Page(results);
    section.write(results, page);
    return page.text(section.title()).findings();
  }

  /** The names of the parameters that were not left at their defaults. */
  private static List<String> changedParameters(Provenance made) {
    return Pipelines.all().stream()
        .filter(pipeline -> pipeline.name().equals(made.analysis()))
        .flatMap(pipeline -> Settings.DEFAULTS.words(pipeline.options()).entrySet().stream())
        .filter(
            usual ->
                !made.parameters()
                    .getOrDefault(usual.getKey(), usual.getValue())
                    .equals(usual.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  static String fill(String template, Map<String, Object> parameters) {
    StringOutput html = new StringOutput();
    TemplateEngine.createPrecompiled(ContentType.Html).render(template, parameters, html);
    return html.toString();
  }

  private static Section sectionOf(String analysis) {
    return ServiceLoader.load(Section.class, Section.class.getClassLoader()).stream()
        .filter(section -> section.type().getPackageName().endsWith("." + analysis))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no section reports on " + analysis))
        .get();
  }
}
