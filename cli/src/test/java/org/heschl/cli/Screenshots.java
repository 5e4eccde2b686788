package org.heschl.cli;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;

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
          Path whole = out.resolve(name + "-" + width + ".png");
          page.screenshot("body", width, whole);
          cut(whole, name + "-" + width);
        }
      } catch (AssertionError consoleErrors) {
        System.out.println(consoleErrors.getMessage());
      }
    }
    System.exit(0);
  }

  private static void cut(Path whole, String stem) throws IOException {
    BufferedImage image = ImageIO.read(whole.toFile());
    for (int top = 0; top < image.getHeight(); top += STRIP_HEIGHT) {
      int height = Math.min(STRIP_HEIGHT, image.getHeight() - top);
      Path strip = whole.resolveSibling(stem + "-" + (top / STRIP_HEIGHT + 1) + ".png");
      ImageIO.write(image.getSubimage(0, top, image.getWidth(), height), "png", strip.toFile());
    }
    Files.delete(whole);
  }
}
