package org.heschl.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.heschl.recording.InputException;
import org.heschl.testkit.Folders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemplatesTest {
  @TempDir Path home;

  private Path write(String file, String content) throws IOException {
    Files.createDirectories(home.resolve(file).getParent());
    return Files.writeString(home.resolve(file), content);
  }

  @ParameterizedTest
  @CsvSource({
    "SUBJECTS_DIR, fsaverage/surf/lh.pial, fsaverage/surf/rh.pial",
    "FREESURFER_HOME, subjects/fsaverage5/surf/lh.white, subjects/fsaverage5/surf/rh.white",
    "MNE_DATA, MNE-fsaverage-data/fsaverage/surf/lh.pial, MNE-fsaverage-data/fsaverage/surf/rh.pial",
    "CONDA_PREFIX, lib/python3.12/site-packages/nilearn/datasets/data/fsaverage5/pial_left.gii.gz, lib/python3.12/site-packages/nilearn/datasets/data/fsaverage5/pial_right.gii.gz",
    "TEMPLATEFLOW_HOME, tpl-fsaverage/tpl-fsaverage_hemi-L_den-10k_pial.surf.gii, tpl-fsaverage/tpl-fsaverage_hemi-R_den-10k_pial.surf.gii"
  })
  void anInstalledCopyIsFoundUnlessItIsEmpty(String variable, String left, String right)
      throws IOException {
    Templates templates = new Templates(Map.of(variable, home.resolve("x").toString()), home);
    Path first = write("x/" + left, "surface");
    write("x/" + right, "");
    assertThat(templates.surfaces()).doesNotContain(first);
    Path second = write("x/" + right, "surface");
    assertThat(templates.surfaces()).containsExactly(first, second);
  }

  @Test
  void aDownloadIsKeptOnlyIfItsChecksumHolds() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (String name : List.of("surf/lh.pial", "surf/rh.pial", "mri/T1.mgz", "../../outside")) {
        zip.putNextEntry(new ZipEntry("fsaverage/" + name));
        zip.write(7);
      }
    }
    String md5 =
        HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(bytes.toByteArray()));
    HttpServer server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
    server.createContext(
        "/fsaverage.zip",
        exchange -> {
          exchange.sendResponseHeaders(200, bytes.size());
          bytes.writeTo(exchange.getResponseBody());
          exchange.close();
        });
    server.start();
    try {
      URI archive =
          URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/fsaverage.zip");
      Templates templates = new Templates(Map.of(), home);
      assertThatThrownBy(() -> templates.download(archive, "0".repeat(32)))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(md5);
      assertThatThrownBy(() -> templates.download(archive.resolve("/absent.zip"), md5))
          .hasMessageContaining("could not be fetched");
      assertThat(Folders.files(home)).isEmpty();

      templates.download(archive, md5);
      assertThat(templates.surfaces())
          .containsExactly(
              templates.own().resolve("surf/lh.pial"), templates.own().resolve("surf/rh.pial"));
      assertThat(Folders.files(home)).hasSize(2);
    } finally {
      server.stop(0);
    }
  }
}
