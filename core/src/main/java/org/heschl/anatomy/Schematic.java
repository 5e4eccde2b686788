package org.heschl.anatomy;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A plain drawing of a brain, of the size and in the frame of fsaverage: lobes as blended
 * ellipsoids, a lateral fissure with Heschl's gyrus on its floor, and a few sulci. It is nobody's
 * anatomy. It serves as a backdrop where there is no other, and as the simulators' brain.
 */
public final class Schematic {
  /** The names of its regions, which are those of FreeSurfer's aparc. */
  private static final List<String> REGIONS =
      List.of(
          "transversetemporal",
          "superiortemporal",
          "middletemporal",
          "inferiortemporal",
          "insula",
          "lateraloccipital",
          "supramarginal",
          "superiorparietal",
          "postcentral",
          "precentral",
          "superiorfrontal",
          "rostralmiddlefrontal",
          "parsopercularis");

  /** Centre, radii and pitch of each lobe on the right. */
  private static final double[][] LOBES = {
    {22, 26, 17, 31, 42, 35, -0.15},
    {22, -28, 36, 40, 52, 39, 0},
    {18, -72, 10, 27, 30, 30, 0.3},
    {34, -46, 10, 30, 34, 26, 0},
    {44, -15, -15, 22, 41, 20, -0.38},
    {16, -8, 8, 22, 42, 20, 0},
    {12, -20, 22, 48, 78, 46, 0},
  };

  private static final double BLEND_MM = 9;
  private static final double MESH_MM = 2.5;

  private Schematic() {}

  /** One hemisphere's surface. */
  public static Surface surface(Hemisphere side) {
    Surface right = Mesh.RIGHT;
    if (side == Hemisphere.RIGHT) {
      return right;
    }
    return right.moved(Transform.affine(new double[] {-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0}));
  }

  /** The regions of the vertices, which are numbered alike on both sides. */
  public static Parcellation parcellation() {
    double[] p = Mesh.RIGHT.verticesMm();
    return new Parcellation(
        REGIONS,
        IntStream.range(0, p.length / 3)
            .map(v -> REGIONS.indexOf(region(p[3 * v], p[3 * v + 1], p[3 * v + 2])))
            .toArray());
  }

  /** About how far a point lies under the surface; negative outside. */
  public static double depthMm(double signedX, double y, double z) {
    double x = Math.abs(signedX);
    double outside = Double.POSITIVE_INFINITY;
    for (double[] lobe : LOBES) {
      outside = blend(outside, fromEllipsoid(lobe, x, y, z), BLEND_MM);
    }
    if (outside > BLEND_MM) {
      return -outside;
    }
    double depth = blend(-outside - sulci(x, y, z), x - 1.5, 5);
    double fromFissure =
        Math.max(
            Math.abs(z - fissureZ(y) - ridge(x, y)) - 2,
            Math.max(33 - x - Math.max(0, y - 8), -42 - y));
    return blend(depth, fromFissure, 3);
  }

  /** The region that a point lies in, or under. */
  public static String region(double signedX, double y, double z) {
    double x = Math.abs(signedX);
    double above = z - fissureZ(y) - ridge(x, y);
    if (y < -68) {
      return z < 38 ? "lateraloccipital" : "superiorparietal";
    } else if (x > 24 && x < 35 && Math.abs(above) < 9 && y > -38 && y < 14) {
      return "insula";
    } else if (above < 0 && x > 27 && y < 30 && z < 22) {
      if (above > -7 && ridge(x, y) > 1.2) {
        return "transversetemporal";
      }
      return above > -19 && y > -48
          ? "superiortemporal"
          : above > -36 ? "middletemporal" : "inferiortemporal";
    }
    double forward = y - centralY(z);
    if (forward < -13) {
      return z < 48 && x > 30 ? "supramarginal" : "superiorparietal";
    } else if (forward < 13) {
      return forward < 0 ? "postcentral" : "precentral";
    }
    return x < 24
        ? "superiorfrontal"
        : above < 26 && y < 32 ? "parsopercularis" : "rostralmiddlefrontal";
  }

  private static double fissureZ(double y) {
    return 9 - 0.42 * (y + 20);
  }

  private static double centralY(double z) {
    return -26 + 0.36 * (70 - z);
  }

  /** Heschl's gyrus runs from behind and within to the front and out. */
  private static double ridge(double x, double y) {
    return 3.5 * bump((y + 20 - 0.8 * (x - 46)) / 7) * bump(Math.max(0, x - 54) / 5);
  }

  private static double sulci(double x, double y, double z) {
    double above = z - fissureZ(y);
    double forward = y - centralY(z) + 2 * Math.sin(z / 7);
    double wave = 1.5 * Math.sin(y / 7);
    double central =
        bump(forward / 2.6) + 0.7 * (bump((forward - 14) / 2.6) + bump((forward + 14) / 2.6));
    double temporal = bump((above + 19 + wave) / 2.6) + 0.6 * bump((above + 35 - wave) / 2.6);
    double frontal =
        bump((x - 23 + wave) / 2.6) * ramp(z - 10) + bump((above - 30 + wave) / 2.6) * ramp(x - 30);
    double parietal = bump((x - 32 - wave - 0.15 * (y + 50)) / 2.6) * ramp(z - 22);
    return 4.5
        * (central * ramp(above - 8)
            + temporal * ramp(x - 42) * ramp(y + 62) * ramp(12 - y)
            + 0.8 * (frontal * ramp(forward - 16) + parietal * ramp(-forward - 16)));
  }

  private static double fromEllipsoid(double[] lobe, double x, double y, double z) {
    double dy = y - lobe[1];
    double dz = z - lobe[2];
    double u = (x - lobe[0]) / lobe[3];
    double v = (dy + lobe[6] * dz) / lobe[4];
    double w = (dz - lobe[6] * dy) / lobe[5];
    return (Math.sqrt(u * u + v * v + w * w) - 1) * Math.min(lobe[3], lobe[5]);
  }

  /** The lesser of two, rounded where they lie within a width of each other. */
  private static double blend(double a, double b, double width) {
    double overlap = Math.max(0, width - Math.abs(a - b));
    return Math.min(a, b) - overlap * overlap / (4 * width);
  }

  private static double bump(double u) {
    return Math.abs(u) > 4 ? 0 : Math.exp(-u * u);
  }

  private static double ramp(double mm) {
    return Math.max(0, Math.min(1, mm / 6));
  }

  /** Made on first use. */
  private static final class Mesh {
    static final Surface RIGHT =
        Isosurface.of(
            (x, y, z) -> x < 0 ? -1 : depthMm(x, y, z),
            new double[] {-MESH_MM, -110, -50},
            new int[] {31, 74, 54},
            MESH_MM);
  }
}
