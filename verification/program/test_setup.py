"""wait_for_apt of scripts/setup.sh, with a mock in the place of apt-get."""

import subprocess

# The mock fails with its message until its nth call. Sleeping only moves the shell's clock on.
SCRIPT = """
source "$1/scripts/setup.sh"
sleep() { SECONDS=$((SECONDS + 100)); }
mock() {
    echo call >>calls
    (($(wc -l <calls) >= $1)) || { echo "$2" >&2 && return 100; }
}
wait_for_apt mock "$2" "$3"
"""
BUSY = "E: Could not get lock /var/lib/dpkg/lock-frontend. It is held by process 7 (apt-get)"


def wait_for_apt(havelock, succeeding_call, message):
    """The exit status, the number of calls, and the lines that the user sees."""
    command = ["bash", "-euo", "pipefail", "-c", SCRIPT, "test", havelock.root, str(succeeding_call), message]
    process = subprocess.run(command, cwd=havelock.folder, capture_output=True, text=True, timeout=60)
    return process.returncode, (havelock.folder / "calls").read_text().count("call"), process.stderr.splitlines()


def test_a_busy_lock_is_waited_for(havelock):
    assert wait_for_apt(havelock, 4, BUSY) == (0, 4, ["Waiting for another program that uses apt"])


def test_another_failure_is_shown_at_once(havelock):
    assert wait_for_apt(havelock, 2, "E: Unable to locate package") == (1, 1, ["E: Unable to locate package"])


def test_the_wait_ends_after_a_quarter_of_an_hour(havelock):
    status, calls, lines = wait_for_apt(havelock, 100, BUSY)
    assert (status, lines[-1]) == (1, BUSY)
    assert calls in (10, 11)
