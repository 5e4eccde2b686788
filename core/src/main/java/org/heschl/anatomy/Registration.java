package org.heschl.anatomy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The transforms that are known between frames, and so the frames that a point can reach. */
public final class Registration {
  /** The two templates alone. FreeSurfer publishes this affine, which is right to some 2 mm. */
  public static final Registration TEMPLATES =
      new Registration(Map.of())
          .with(
              BrainFrame.MNI305,
              BrainFrame.MNI152,
              Transform.affine(
                  new double[] {
                    0.9975, -0.0073, 0.0176, -0.0429, 0.0146, 1.0009, -0.0024, 1.5496, -0.0130,
                    -0.0093, 0.9971, 1.1840
                  }));

  private record Step(BrainFrame from, BrainFrame to) {}

  private final Map<Step, Transform> steps;

  private Registration(Map<Step, Transform> steps) {
    this.steps = steps;
  }

  /** These transforms and one more, in millimetres. */
  public Registration with(BrainFrame from, BrainFrame to, Transform transform) {
    Map<Step, Transform> more = new HashMap<>(steps);
    more.put(new Step(from, to), transform);
    more.put(new Step(to, from), transform.inverse());
    return new Registration(more);
  }

  /** The way from one frame to another; empty if a step of it is not known. */
  public Optional<Transform> between(BrainFrame from, BrainFrame to) {
    // The frames form a chain, in which each has a transform to its neighbours only.
    List<BrainFrame> chain =
        List.of(BrainFrame.SURFACE, BrainFrame.SCANNER, BrainFrame.MNI305, BrainFrame.MNI152);
    int end = chain.indexOf(to);
    Transform way = Transform.identity(Transform.Frame.OTHER, Transform.Frame.OTHER);
    for (int at = chain.indexOf(from); at != end; at += Integer.signum(end - at)) {
      Transform step = steps.get(new Step(chain.get(at), chain.get(at + Integer.signum(end - at))));
      if (step == null) {
        return Optional.empty();
      }
      way = way.then(step);
    }
    return Optional.of(way);
  }

  /** A point in another frame; empty if no way leads there. */
  public Optional<Point> move(Point point, BrainFrame to) {
    return between(point.frame(), to)
        .map(way -> Point.of(way.movePoints(point.in(point.frame())), 0, to));
  }
}
