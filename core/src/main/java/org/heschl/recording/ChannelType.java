package org.heschl.recording;

/** What a channel measures. The names are those of BIDS. */
public enum ChannelType {
  EEG,
  ECOG,
  SEEG,
  DBS,
  MEGMAG,
  MEGGRADAXIAL,
  MEGGRADPLANAR,
  MEGREFMAG,
  MEGREFGRADAXIAL,
  MEGREFGRADPLANAR,
  ECG,
  EOG,
  VEOG,
  HEOG,
  EMG,
  TRIG,
  AUDIO,
  MISC;

  /** Internal. Whether this is a contact on or in the brain. */
  public boolean isIntracranial() {
    return this == ECOG || this == SEEG || this == DBS;
  }

  /** Whether this is an MEG sensor over the head; reference sensors are not. */
  public boolean isMeg() {
    return this == MEGMAG || this == MEGGRADAXIAL || this == MEGGRADPLANAR;
  }
}
