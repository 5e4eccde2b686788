package org.heschl.cli;

import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.location.Templates;

/** {@code heschl template}: says which template reports draw on, and fetches one if asked. */
final class TemplateCommand extends Subcommand {
  private static final Option<Boolean> DOWNLOAD =
      Option.flag("download", "Fetch the fsaverage that MNE-Python uses, and keep its surfaces.");
  private static final Option<URI> URL =
      Option.of(
          "url",
          "URL",
          Templates.ARCHIVE,
          URI::create,
          "Where to fetch it from, such as a copy within your network.");
  private static final Option<String> MD5 =
      Option.of(
          "md5",
          "HEX",
          Templates.ARCHIVE_MD5,
          text -> text,
          "The checksum that the archive must have.");
  private static final List<Option<?>> OPTIONS = List.of(DOWNLOAD, URL, MD5);

  TemplateCommand() {
    super("template", "Say which template brain reports draw on, or download fsaverage.");
    Flags.add(spec, OPTIONS);
  }

  @Override
  public Integer call() {
    Settings settings = given(OPTIONS);
    Templates templates = Templates.ofThisUser();
    PrintWriter out = spec.commandLine().getOut();
    if (settings.get(DOWNLOAD)) {
      out.println(
          "fsaverage is now in " + templates.download(settings.get(URL), settings.get(MD5)) + ".");
    }
    List<Path> surfaces = templates.surfaces();
    out.println(
        surfaces.isEmpty()
            ? "No fsaverage was found, so reports draw on a schematic brain. 'heschl template --download' fetches it."
            : "Reports draw on " + surfaces.get(0) + " and " + surfaces.get(1) + ".");
    return 0;
  }
}
