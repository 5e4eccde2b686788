package org.heschl.format.bids;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.heschl.anatomy.TenTwenty;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Words;

/**
 * Tells the types of channels from their names, where a file calls every voltage EEG. Shafts are
 * judged on the whole set of names, since F3 may lie on the scalp or on a shaft F. In doubt a
 * channel stays EEG: a shaft is analysed bipolar, which would ruin scalp data.
 */
final class TypeGuess {
  private record Rule(Pattern name, ChannelType type) {
    Rule(String name, ChannelType type) {
      this(Pattern.compile(name), type);
    }
  }

  /** For names as {@link NameJoin#loose} spells them. */
  private static final List<Rule> RULES =
      List.of(
          new Rule("[LR]?E[CK]G.*", ChannelType.ECG),
          new Rule("VEOG.*|EOGV.*", ChannelType.VEOG),
          new Rule("HEOG.*|EOGH.*", ChannelType.HEOG),
          new Rule("[LR]?EOG.*|[LR]OC", ChannelType.EOG),
          new Rule("[LR]?EMG.*|CHIN\\d?", ChannelType.EMG),
          new Rule("TRIG(GERS?)?\\d*|STI\\d+|STIM|STATUS", ChannelType.TRIG),
          new Rule(
              "DC\\d+|\\$.*|(MKR|MARKER|EVENT|PHOTIC|RESP|PULSE?|PLETH|S[AP]O|OSAT|GSR)\\d*[+-]?",
              ChannelType.MISC),
          new Rule(".*(ECOG|GRID).*\\d", ChannelType.ECOG));

  /** Stems that only count the inputs of an amplifier. */
  private static final Pattern COUNTER =
      Pattern.compile("EEG|ELEC.*|CH|CHAN.*|[CK]ANAL|SENSOR|SIG.*|EXG|EXT|AUX|BIP|INPUT|ADC|REF");

  /** These count too, as E does on an EGI net, unless they lie beside shafts. */
  private static final Pattern COUNTER_OR_SHAFT = Pattern.compile("[EX]|E[LX]|IN|A[DI]|[IP]C");

  /** Names that have the form of the 10-10 system, and that it does not use. */
  private static final Pattern UNUSED_PLACES =
      Pattern.compile("(C|FC|CP)([7-9]|10)|(O|FP|I|N)[3-8]|(FT|TP)[1-6]");

  private static final int FEWEST_CONTACTS = 3;

  /** Depth electrodes have up to 18. */
  private static final int MOST_CONTACTS = 20;

  /** So many 10-20 names outside any shaft show a cap, and then T1 to T6 belong to it. */
  private static final int SMALLEST_CAP = 6;

  /** Fpz, Fz, Cz, Pz and Oz; a denser cap has more. */
  private static final int MIDLINE_OF_TEN_TWENTY = 5;

  /** The numbers that each stem has. */
  private final Map<String, NavigableSet<Integer>> stems = new LinkedHashMap<>();

  private final Map<String, ContactName> contacts = new HashMap<>();
  private final Map<String, ChannelType> types = new HashMap<>();
  private final Set<String> shafts = new LinkedHashSet<>();
  private int pairs;

  private TypeGuess(List<String> names) {
    Set<String> all = Set.copyOf(names);
    for (String name : names) {
      String plain = NameJoin.loose(name);
      Optional<Rule> rule = RULES.stream().filter(r -> r.name.matcher(plain).matches()).findFirst();
      if (rule.isPresent()) {
        types.put(name, rule.get().type);
        continue;
      }
      List<String> parts = StoredPairs.inName(name, all).orElse(List.of(name));
      pairs += parts.size() - 1;
      for (String part : parts) {
        ContactName.of(part)
            .ifPresent(
                contact -> {
                  contacts.putIfAbsent(name, contact);
                  stems.computeIfAbsent(contact.stem(), s -> new TreeSet<>()).add(contact.number());
                });
      }
    }
    findShafts(names);
    contacts.forEach(
        (name, contact) -> {
          if (shafts.contains(contact.stem())) {
            types.put(name, ChannelType.SEEG);
          } else if (!shafts.isEmpty() && isGrid(contact.stem())) {
            types.put(name, ChannelType.ECOG);
          }
        });
  }

  /**
   * Retypes the EEG channels whose names say otherwise, and tells of it.
   *
   * @param typed the channels whose type a table gives, which stay as they are
   */
  static List<Channel> apply(List<Channel> channels, Set<String> typed, Consumer<String> notes) {
    TypeGuess guess =
        new TypeGuess(
            channels.stream()
                .filter(
                    channel -> channel.type() == ChannelType.EEG && !typed.contains(channel.name()))
                .map(Channel::name)
                .toList());
    Map<ChannelType, List<String>> guessed = new EnumMap<>(ChannelType.class);
    List<Channel> retyped = new ArrayList<>();
    for (Channel own : channels) {
      ChannelType type = guess.types.getOrDefault(own.name(), own.type());
      if (type != own.type()) {
        guessed.computeIfAbsent(type, key -> new ArrayList<>()).add(own.name());
      }
      retyped.add(own.withType(type));
    }
    if (!guessed.isEmpty()) {
      notes.accept(guess.sentence(guessed));
    }
    return retyped;
  }

  private String sentence(Map<ChannelType, List<String>> guessed) {
    return guessed.entrySet().stream()
        .map(
            each ->
                each.getKey()
                    + " for "
                    + (each.getKey() == ChannelType.SEEG
                        ? (shafts.size() == 1 ? "the shaft " : "the shafts ") + Words.list(shafts)
                        : Words.list(each.getValue())))
        .collect(
            Collectors.joining(
                "; ",
                "Types were guessed from the channels' names: ",
                ". A channels.tsv beside the recording overrides them."));
  }

  private void findShafts(List<String> names) {
    if (isLetteredCap()) {
      return;
    }
    List<String> shaped =
        new ArrayList<>(stems.keySet().stream().filter(this::hasShapeOfShaft).toList());
    long onScalp =
        names.stream()
            .filter(name -> TenTwenty.has(NameJoin.loose(name)))
            .filter(name -> ContactName.of(name).filter(c -> shaped.contains(c.stem())).isEmpty())
            .count();
    boolean hasCap = onScalp >= SMALLEST_CAP;
    if (hasCap) { // A row that crosses the midline, as D1, Dz and D2 do, is part of the cap.
      Set<String> plain = names.stream().map(NameJoin::loose).collect(Collectors.toSet());
      shaped.removeIf(stem -> plain.contains(stem + "Z"));
    }
    List<String> certain =
        shaped.stream().filter(stem -> !fitsScalp(stem, hasCap) && !mayCount(stem)).toList();
    List<String> found =
        shaped.stream()
            .filter(stem -> certain.contains(stem) || (!hasCap && isWhole(stem)))
            .toList();
    // One stem alone may be any word for "channel", or a further row of a dense cap.
    long onMidline = names.stream().filter(name -> NameJoin.loose(name).endsWith("Z")).count();
    boolean besideScalp = onScalp > 0 && onMidline <= MIDLINE_OF_TEN_TWENTY;
    if (!certain.isEmpty()
        && (found.size() > 1 || besideScalp || pairs > 0 || certain.get(0).contains("'"))) {
      shafts.addAll(found);
    }
  }

  /**
   * Caps whose names look like shafts: BioSemi's banks of 32 or of 16 from A on, the L and R of ear
   * grids, and equidistant caps, whose rows L and R lie beside a midline Z.
   */
  private boolean isLetteredCap() {
    Set<String> named =
        stems.keySet().stream().filter(s -> !mayCount(s)).collect(Collectors.toSet());
    boolean inSixteens = named.stream().allMatch(s -> s.matches("[AB]") && numbers(s).last() == 16);
    return (stems.containsKey("A") && numbers("A").last() > MOST_CONTACTS && !hasPrime(named))
        || inSixteens
        || named.equals(Set.of("L", "R"))
        || (named.containsAll(Set.of("L", "R", "Z", "LA", "RA")) && !hasPrime(named));
  }

  private static boolean hasPrime(Set<String> stems) {
    return stems.stream().anyMatch(stem -> stem.contains("'"));
  }

  private boolean hasShapeOfShaft(String stem) {
    NavigableSet<Integer> numbers = numbers(stem);
    return !COUNTER.matcher(stem).matches()
        && numbers.last() <= MOST_CONTACTS
        && numbers.stream()
            .anyMatch(n -> numbers.subSet(n, n + FEWEST_CONTACTS).size() == FEWEST_CONTACTS);
  }

  private boolean isGrid(String stem) {
    return !mayCount(stem) && numbers(stem).size() > MOST_CONTACTS;
  }

  private static boolean mayCount(String stem) {
    return COUNTER.matcher(stem).matches() || COUNTER_OR_SHAFT.matcher(stem).matches();
  }

  private boolean fitsScalp(String stem, boolean hasCap) {
    return numbers(stem).stream()
        .map(number -> stem + number)
        .allMatch(
            name -> TenTwenty.has(name) && (hasCap || !UNUSED_PLACES.matcher(name).matches()));
  }

  private boolean isWhole(String stem) {
    return numbers(stem).first() == 1 && numbers(stem).last() == numbers(stem).size();
  }

  private NavigableSet<Integer> numbers(String stem) {
    return stems.getOrDefault(stem, new TreeSet<>());
  }
}
