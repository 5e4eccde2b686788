package org.heschl.format.bids;

import java.util.Optional;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.Recording;
import org.heschl.recording.Unscaled;

/** A recording with one {@linkplain Recording#detail detail} added or replaced; it closes it. */
final class Detailed extends ForwardingRecording {
  private final Object detail;

  Detailed(Recording source, Object detail) {
    super(source);
    this.detail = detail;
  }

  @Override
  public <T> Optional<T> detail(Class<T> kind) {
    return kind.isInstance(detail) ? Optional.of(kind.cast(detail)) : source.detail(kind);
  }

  @Override
  public Recording select(int[] channels) {
    return new Detailed(source.select(channels), detail);
  }

  @Override
  public Unscaled unscaled() {
    return source.unscaled();
  }

  @Override
  public void close() {
    source.close();
  }
}
