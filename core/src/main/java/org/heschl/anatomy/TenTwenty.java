package org.heschl.anatomy;

import java.util.regex.Pattern;

/** The names of scalp electrodes in the 10-20 system and its 10-10 and 10-5 extensions. */
public final class TenTwenty {
  private static final Pattern NAME =
      Pattern.compile(
          "(eeg )?((n|nfp|fp|afp|af|aff|f|ffc|fft|fc|ft|fcc|ftt|c|t|ccp|ttp|cp|tp|cpp|tpp|p|ppo|po|poo|o|oi|i)"
              + "(z|([1-9]|10)h?)|[am][12])\\.*(-(ref|le|avg?|[am][12]))?",
          Pattern.CASE_INSENSITIVE);

  private TenTwenty() {}

  /** Whether a name is one of them, in any case, and with the dots or "-Ref" that files add. */
  public static boolean has(String name) {
    return NAME.matcher(name).matches();
  }
}
