# shellcheck shell=bash
# Shared by the scripts in this folder: where things are, and how the jar gets built.

# real_path PATH: prints it in full, with no links. Before macOS 12.3, readlink has no -f.
real_path() {
  local path=$1 link
  while [[ -L $path ]]; do
    link=$(readlink "$path")
    [[ $link == /* ]] && path=$link || path=$(dirname "$path")/$link
  done
  if [[ -d $path ]]; then
    (CDPATH='' cd -P -- "$path" && pwd)
  else
    echo "$(real_path "$(dirname "$path")")/${path##*/}"
  fi
}

ROOT=$(real_path "$(dirname "${BASH_SOURCE[0]}")/..")
if [[ -f $ROOT/pom.xml ]]; then
  JAR=$ROOT/target/jares.jar
  CACHE=$ROOT/target
else # The release archive, which may be read-only.
  JAR=$ROOT/lib/jares.jar
  CACHE=${XDG_CACHE_HOME:-${HOME:-.}/.cache}/jares
fi

fail() {
  echo "error: $1" >&2
  exit "${2:-1}"
}

# how_to_install PACKAGE OTHERWISE: prints the advice that suits this system.
how_to_install() {
  if command -v apt-get >/dev/null; then
    echo "run 'sudo apt-get install $1', or $2"
  else
    echo "$2"
  fi
}

# locked NAME COMMAND...: runs the command in one process at a time, where the system has locks.
locked() {
  mkdir -p "$CACHE" 2>/dev/null || true
  [[ -w $CACHE ]] || fail "cannot write in $CACHE: run '$ROOT/mpi/jares --version' once as its owner"
  (
    flock 9 2>/dev/null || true
    "${@:2}" 9>&-
  ) 9>"$CACHE/$1.lock"
}

# Sets JAVA.
find_java() {
  local release version
  JAVA=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") ||
    fail "no java ${JAVA_HOME:+in JAVA_HOME ($JAVA_HOME) }was found: install Java 17 or later"
  release=$(dirname "$(dirname "$(real_path "$JAVA")")")/release
  version=$(sed -n 's/^JAVA_VERSION="\(1\.\)\{0,1\}\([0-9]*\).*/\2/p' "$release" 2>/dev/null) || true
  ((${version:-17} >= 17)) || fail "$JAVA is Java $version: set JAVA_HOME to Java 17 or later"
}

# Java spells file names in the locale's character set. That is ASCII where no locale is set, as
# in many batch jobs, and where any part of the locale is not installed.
allow_any_file_name() {
  local name
  case $(locale charmap 2>&1) in
    '' | *ASCII* | ANSI_X3* | *' '*) ;; # Spaces come from a complaint.
    *) return 0 ;;
  esac
  name=$(locale -a 2>/dev/null | grep -iE '^(C|en_US)\.utf-?8$' | sed -n 1p) || true
  export LC_ALL=${name:-C.UTF-8}
}

maven() {
  (cd "$ROOT" && mvn --batch-mode --quiet -Dquick "$@" </dev/null)
}

jar_is_current() {
  [[ -f $JAR && -z $(find "$ROOT"/{pom.xml,src/main,config,validation/java} -newer "$JAR" -print -quit 2>/dev/null) ]]
}

build_jar() {
  ! jar_is_current || return 0 # Another task built it while this one waited.
  command -v mvn >/dev/null ||
    fail "Maven is needed to build jares: $(how_to_install maven "see https://maven.apache.org/install.html")"
  echo "Building $JAR ..." >&2
  "$ROOT/mpi/mpj-home" >/dev/null
  maven -Dmaven.test.skip=true package >"$CACHE/build.log" 2>&1 || {
    head -n 20 "$CACHE/build.log" >&2
    fail "the build failed; see $CACHE/build.log"
  }
}

ensure_jar() {
  if [[ ! -f $ROOT/pom.xml ]]; then
    [[ -f $JAR ]] || fail "$JAR is missing: unpack the whole release archive, and link to mpi/jares"
  elif ! jar_is_current; then
    locked build build_jar
  fi
}
