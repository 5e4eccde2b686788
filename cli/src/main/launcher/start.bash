#!/usr/bin/env bash
# How Java is started, for the launchers of a checkout and of a release, which source this file.
# JAVA_HOME chooses the Java; HESCHL_JAVA_OPTS adds to its flags.

fail() {
  printf 'heschl: %s\n' "$1" >&2
  exit 1
}

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$java" >/dev/null || fail "Java is not on the PATH, nor under JAVA_HOME. Install a JDK 17 or later."

# Where no locale is set, as under cron or Slurm, Java 17 cannot open a path with an accent.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac

flags=("@${BASH_SOURCE[0]%/*}/jvm.options")
[[ $OSTYPE != linux* ]] || flags+=(-XX:+UseTransparentHugePages)
# The heap starts small, so that resident memory follows what is held. Java would refuse to start
# with this and a smaller limit, so whoever sizes the heap gets Java's own starting size.
case "${HESCHL_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
  *-Xm[sx]* | *HeapSize* | *RAM* | *@*) ;;
  *) flags+=(-Xms320m) ;;
esac

# start FLAG JAR ARGUMENT...: Java takes this shell's place, and so its signals and exit status.
#
# No flag silences Java's notice that the Vector API is incubating, so its standard error goes
# through a filter. Heschl's own messages must not come late or out of order, as they could through
# that. They go round it, by the descriptor of standard input, unless an argument names that.
start() {
  local own=("$1") jar=$2
  shift 2
  [[ ! -t 2 || ${TERM:-} == dumb ]] || own+=(-Dheschl.terminal=true)
  if [[ $* != */dev/stdin* && $* != */fd/0* ]]; then
    own+=(-Dheschl.messages=stdin)
    exec 0>&2
  fi
  # shellcheck disable=SC2086 # The user's options are to be split into words.
  exec "$java" "${flags[@]}" "${own[@]}" ${HESCHL_JAVA_OPTS:-} -jar "$jar" "$@" \
    2> >(exec grep -a -v --line-buffered '^WARNING: Using incubator modules' >&2)
}

# archive_classes LIST JAR ARCHIVE: an archive of the classes that were loaded halves the start-up.
archive_classes() {
  "$java" "${flags[@]}" -Xshare:dump "-XX:SharedClassListFile=$1" -cp "$2" "-XX:SharedArchiveFile=$3"
}
