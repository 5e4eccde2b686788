package org.heschl.cli;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/**
 * The one headless Chromium of all tests, with no network and with WebGL in software. It and its
 * driver are found on the PATH or through HESCHL_CHROMIUM and HESCHL_CHROMEDRIVER, and are never
 * downloaded; without them a test skips.
 */
final class Browser {
  /** Held, so that its level lasts: Selenium warns of DevTools versions that no test uses. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private static ChromeDriver driver;

  private Browser() {}

  static synchronized ChromeDriver driver() {
    if (driver == null) {
      SELENIUM.setLevel(Level.SEVERE);
      File chromium = find("HESCHL_CHROMIUM", "chromium", "chromium-browser", "google-chrome");
      File chromedriver = find("HESCHL_CHROMEDRIVER", "chromedriver");
      driver =
          new ChromeDriver(
              new ChromeDriverService.Builder().usingDriverExecutable(chromedriver).build(),
              options().setBinary(chromium));
      Runtime.getRuntime().addShutdownHook(new Thread(driver::quit));
      driver.executeCdpCommand("Network.enable", Map.of());
      driver.executeCdpCommand(
          "Network.emulateNetworkConditions",
          Map.of("offline", true, "latency", 0, "downloadThroughput", -1, "uploadThroughput", -1));
    }
    return driver;
  }

  private static ChromeOptions options() {
    ChromeOptions options =
        new ChromeOptions()
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--enable-unsafe-swiftshader",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--hide-scrollbars",
                "--host-resolver-rules=MAP * ~NOTFOUND");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox"); // Chromium does not start as root without it.
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
    return options;
  }

  private static File find(String setting, String... names) {
    Optional<Path> found =
        Optional.ofNullable(System.getenv(setting))
            .map(Path::of)
            .or(
                () ->
                    Arrays.stream(
                            System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                        .flatMap(folder -> Arrays.stream(names).map(name -> Path.of(folder, name)))
                        .filter(Files::isExecutable)
                        .findFirst());
    Assumptions.assumeTrue(
        found.isPresent(), names[0] + " is not on the PATH, and " + setting + " is not set");
    return found.get().toFile();
  }
}
