package org.heschl.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The scripts, styles and licences that a page carries inside it. */
final class Assets {
  private static final String OWN = "/org/heschl/report/web/";
  private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";

  /**
   * The last WebJar in which three.js is one module. Later ones import a second file by a relative
   * path, which a module that a page carries inside it cannot resolve.
   */
  private static final String THREE = "/META-INF/resources/webjars/three/0.164.1/";

  private static final Pattern IMPORT = Pattern.compile("\"heschl/([a-z/-]+)\"");

  private Assets() {}

  static String style() {
    return text(OWN + "report.css");
  }

  static String licences() {
    return String.join(
        "\n\n",
        text(ECHARTS + "NOTICE"),
        text(ECHARTS + "LICENSE"),
        text(ECHARTS + "licenses/LICENSE-d3"),
        "three.js",
        text(THREE + "LICENSE"));
  }

  /** Writes the libraries, the modules that an analysis needs, and the script that starts them. */
  static void writeScripts(OutputStream out, String analysis) throws IOException {
    writeScript(out, "nonce=\"heschl\"", bytes(ECHARTS + "dist/echarts.min.js"));
    writeModule(out, "three", bytes(THREE + "build/three.module.min.js"));
    Set<String> written = new HashSet<>();
    writeWithImports(out, "frame", written);
    writeWithImports(out, analysis + "/section", written);
    writeScript(out, "nonce=\"heschl\"", bytes(OWN + "start.js"));
  }

  private static void writeWithImports(OutputStream out, String module, Set<String> written)
      throws IOException {
    if (written.add(module)) {
      String source = text(OWN + module + ".js");
      writeModule(out, "heschl/" + module, source.getBytes(UTF_8));
      for (Matcher imported = IMPORT.matcher(source); imported.find(); ) {
        writeWithImports(out, imported.group(1), written);
      }
    }
  }

  private static void writeModule(OutputStream out, String name, byte[] source) throws IOException {
    writeScript(out, "type=\"text/plain\" data-module=\"" + name + "\"", source);
  }

  private static void writeScript(OutputStream out, String attributes, byte[] source)
      throws IOException {
    out.write(("<script " + attributes + ">").getBytes(UTF_8));
    out.write(source);
    out.write("</script>\n".getBytes(UTF_8));
  }

  private static String text(String resource) {
    return new String(bytes(resource), UTF_8);
  }

  private static byte[] bytes(String resource) {
    try (InputStream in = Assets.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new IllegalStateException(resource + " is not on the class path");
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
