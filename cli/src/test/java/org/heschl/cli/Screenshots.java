package org.heschl.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Saves whole reports as pictures, to be looked at: {@code Screenshots OUT RESULTS...} writes
 * OUT/NAME-WIDTH-N.png, in strips, and prints each report's size, ready time and console errors.
 */
public final class Screenshots {
  private static final int STRIP_HEIGHT = 1500;

  private Screenshots() {}

  public static void main(String[] args) throws IOException {
    Path out = Path.of(args[0]);
    for (int i = 1; i < args.length; i++) {
      Path html = Path.of(args[i], "report.html").toAbsolutePath();
      String name = html.getParent().getFileName().toString();
      try (ReportPage page = ReportPage.open(html)) {
        Object readyMs = page.run("return document.body.dataset.readyMs;");
        System.out.println(
            name + ": " + Files.size(html) / 1000 + " kB, ready in " + readyMs + " ms");
        for (int width : new int[] {1400, 800}) {
          int height = page.heightAt(width);
          for (int top = 0; top < height; top += STRIP_HEIGHT) {
            Path png = out.resolve(name + "-" + width + "-" + (top / STRIP_HEIGHT + 1) + ".png");
            page.screenshot(width, top, Math.min(STRIP_HEIGHT, height - top), png);
          }
        }
      } catch (AssertionError consoleErrors) {
        System.out.println(consoleErrors.getMessage());
      }
    }
    System.exit(0);
  }
}
