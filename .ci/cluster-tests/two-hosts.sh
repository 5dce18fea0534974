# shellcheck shell=bash
# Two hosts: this network namespace and a second one, joined by a veth pair.
# shellcheck source=.ci/cluster-tests/common.sh
. "$(dirname "$0")/common.sh"

unshare --net --uts sleep 900 &
second=$!
trap 'kill "$second"' EXIT
has_own_network() { [[ $(readlink "/proc/$second/ns/net") != "$(readlink /proc/$$/ns/net)" ]]; }
await has_own_network
ip link add wire0 type veth peer name wire1 netns "$second"

addresses=(192.0.2.1 192.0.2.2)
hosts=($$ "$second")

# exec_on HOST COMMAND...: replaces the calling subshell, so that $! is the command itself.
exec_on() {
  exec nsenter --target "${hosts[$1]}" --net --uts "${@:2}"
}

for host in 0 1; do
  # Named by its address, a host needs no name server.
  (exec_on "$host" sh -ec "echo ${addresses[host]} >/proc/sys/kernel/hostname; ip link set lo up
    ip address add ${addresses[host]}/24 dev wire$host; ip link set wire$host up") || exit 1
done

# start_ranks ARGUMENT...: one on each host. Sets the array ranks to their process ids.
start_ranks() {
  local rank
  ranks=()
  for rank in 0 1; do
    JARES_RANK=$rank JARES_SIZE=2 JARES_RENDEZVOUS=meet exec_on "$rank" "$jares" "$@" >"$output$rank" 2>&1 &
    ranks+=($!)
  done
  trap 'kill -KILL "${ranks[@]}" 2>/dev/null || true' EXIT
}

start_endless_chain() {
  start_ranks run "${problem[@]}" --samples 100000 --out "$1" --rank-timeout 5
  await test -f "$1/mcmc_1.h5"
}

is_gone() { ! kill -0 "$1" 2>/dev/null; }

# ends_with STATUS RANK
ends_with() {
  await is_gone "${ranks[$2]}"
  exits_with "$1" wait "${ranks[$2]}"
}

two_hosts_give_the_chain() {
  start_ranks "${chain[@]}" --out wired
  ends_with 0 0
  ends_with 0 1
  same_chain wired
}

bad_input_ends_both_with_one_message() {
  start_ranks run missing.ini
  ends_with 2 0
  ends_with 2 1
  one_error missing.ini "$output"?
}

a_signal_to_one_rank_stops_both() {
  start_endless_chain signalled
  kill -USR1 "${ranks[1]}"
  ends_with 75 0
  ends_with 75 1
}

killing_rank_1_ends_rank_0() {
  start_endless_chain killed1
  kill -KILL "${ranks[1]}"
  ends_with 1 0
  one_error "rank 1 at ${addresses[1]} has died" "$output"?
}

killing_rank_0_ends_rank_1() {
  start_endless_chain killed0
  kill -KILL "${ranks[0]}"
  ends_with 1 1
  one_error "rank 0 at ${addresses[0]} has died" "$output"?
}

# A second wire, which the hosts' names do not lead to, must carry the fields.
an_interface_picks_the_network() {
  local host received
  ip link add fast0 type veth peer name fast0 netns "$second"
  for host in 0 1; do
    (exec_on "$host" sh -ec "ip address add 198.51.100.$((host + 1))/24 dev fast0; ip link set fast0 up")
  done
  JARES_HOST=fast0 start_ranks "${chain[@]}" --out fast
  ends_with 0 0
  ends_with 0 1
  same_chain fast
  read -r _ received _ < <(grep fast0: /proc/net/dev)
  ((received > samples * 32 ** 3 * 8))
}

a_missing_interface_ends_both_with_one_message() {
  JARES_HOST=ib9 start_ranks "${chain[@]}" --out nowhere
  ends_with 2 0
  ends_with 2 1
  one_error "JARES_HOST is 'ib9'.*wire0" "$output"?
}

a_host_name_that_does_not_resolve_ends_both_with_one_message() {
  local host
  for host in 0 1; do
    (exec_on "$host" hostname nameless)
    start_ranks "${chain[@]}" --out nowhere
    ends_with 2 0
    ends_with 2 1
    (exec_on "$host" sh -c "echo ${addresses[host]} >/proc/sys/kernel/hostname")
    one_error "rank $host .*nameless.*/etc/hosts" "$output"?
  done
}

listens() { (exec_on "$1" ss -ltn) | grep -q :40055; }

mpjrun_with_a_machines_file() {
  local host
  daemons=()
  for host in 0 1; do
    # The daemon keeps its scratch files in the home folder.
    JAVA_TOOL_OPTIONS=-Duser.home=$PWD/home$host exec_on "$host" "$root/mpi/mpjdaemon" &
    daemons+=($!)
    mkdir "home$host"
  done
  trap 'kill "${daemons[@]}"' EXIT
  await listens 0
  await listens 1
  printf '%s\n' "${addresses[@]}" >machines
  "$root/mpi/mpjrun" -np 3 -machinesfile machines "${chain[@]}" --out daemons
  same_chain daemons
}

cutting_the_link_ends_both() {
  start_endless_chain cut
  ip link set wire0 down
  ends_with 1 0
  ends_with 1 1
  one_error "rank 1 .* silent for 5 s" "${output}0"
}

for name in two_hosts_give_the_chain bad_input_ends_both_with_one_message \
  a_signal_to_one_rank_stops_both killing_rank_1_ends_rank_0 killing_rank_0_ends_rank_1 \
  an_interface_picks_the_network a_missing_interface_ends_both_with_one_message \
  a_host_name_that_does_not_resolve_ends_both_with_one_message \
  mpjrun_with_a_machines_file cutting_the_link_ends_both; do
  output=$name.out
  check "$name"
done
