# shellcheck shell=bash disable=SC2034
# Shared by the groups of tests, which run in a folder that holds demo.ini and the reference chain.

root=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/../..
root=$(readlink -f "$root")
jares=$root/mpi/jares
problem=(demo.ini --set mcmc.burn_in=2 --set mcmc.warm_up=2 --set mcmc.field_every=2)
samples=6
chain=(run "${problem[@]}" --samples "$samples")
# It is too short to converge, and so ends with status 3.
analysis=(analyse "$MOCK/mock_catalog_0.csv" --randoms "$MOCK/mock_randoms_0.csv" --voxel-size 25 --samples 3)

# check TEST: runs the function, which fails at its first failing command, and records the result.
check() {
  local start=$SECONDS
  (
    set -ex
    "$1"
  ) >"$1.log" 2>&1
  # shellcheck disable=SC2181 # In a condition, bash would ignore the set -e.
  if (($? == 0)); then
    echo "ok      $1 ($((SECONDS - start)) s)" | tee -a results
  else
    echo "FAILED  $1" | tee -a results
    tail -n 40 "$1.log" "$1".out* 2>/dev/null
  fi
}

# same_chain DIR: the folder holds the reference chain, byte for byte.
same_chain() {
  local file
  for file in chain.txt field_moments.h5 $(seq -f 'mcmc_%g.h5' 0 $((samples - 1))); do
    cmp "reference/$file" "$1/$file"
  done
}

# same_analysis DIR: the folder holds the choices and the chains of one rank, and a report.
same_analysis() {
  cmp {analysed,"$1"}/survey.ini
  cmp {analysed,"$1"}/chain_2/chain.txt
  test -f "$1/report/index.html"
}

# exits_with STATUS COMMAND...
exits_with() {
  local status=0
  "${@:2}" || status=$?
  [[ $status == "$1" ]]
}

# one_error TEXT FILE...: the files hold one error message, with this text, and no stack trace.
one_error() {
  [[ $(cat "${@:2}" | grep -c '^error: ') == 1 ]]
  grep -q "^error: .*$1" "${@:2}"
  exits_with 1 grep -q $'^\tat ' "${@:2}"
}

# fake_java FOLDER CODE: makes a JAVA_HOME whose java is that shell code.
fake_java() {
  mkdir -p "$1/bin"
  printf '#!/usr/bin/env bash\n%s\n' "$2" >"$1/bin/java"
  chmod +x "$1/bin/java"
}

# await COMMAND...: waits up to two minutes for it to succeed.
await() {
  local tries -
  set +x
  for ((tries = 0; tries < 1200; tries++)); do
    ! "$@" || return 0
    sleep 0.1
  done
  return 1
}
