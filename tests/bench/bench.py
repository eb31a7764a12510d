#!/usr/bin/env python3
"""Time ringmat against FLINT, PARI/GP and Maxima on the same matrices, and compare the answers.

    python3 tests/bench/bench.py [--binary PATH] [--all-peers] [WORD ...]

Each WORD picks the rows whose name holds it. docs/performance.md gives the method.
"""

import argparse
import sys
from pathlib import Path

import systems
from rows import ROWS, Row

MOST_MEGABYTES = 400


def peers_for(row: Row, all_peers: bool) -> list[str]:
    others = [peer for peer in row.able if all_peers and peer != row.peer]
    return [row.peer, *others]


def measure(row: Row, binary: Path, all_peers: bool) -> bool:
    """Prints one line of the table. False if an answer differs."""
    matrices = row.matrices()
    ours = systems.ringmat(binary, row, matrices)
    peers = {}
    for name in peers_for(row, all_peers):
        if systems.is_installed(name):
            peers[name] = systems.PEERS[name](row, matrices)
        else:
            print(f"{name} is not installed: skipped for {row.name}", file=sys.stderr)
    wrong = [name for name, peer in peers.items() if peer.answer != ours.answer]
    cells = [row.name, f"{ours.milliseconds:.1f} ms", "none", "", "", str(row.target or "")]
    if peers:
        name, fastest = min(peers.items(), key=lambda item: item[1].milliseconds)
        ratio = ours.milliseconds / fastest.milliseconds
        missed = " (missed)" if row.target and ratio > row.target else ""
        cells[2:5] = [name, f"{fastest.milliseconds:.1f} ms", f"{ratio:.2f}{missed}"]
    over = " (missed)" if row.size == 1000 and ours.megabytes > MOST_MEGABYTES else ""
    cells.append(f"{ours.megabytes} MB{over}" if ours.megabytes else "")
    print("| " + " | ".join(cells) + " |" + "".join(f" ANSWER DIFFERS FROM {name}" for name in wrong), flush=True)
    return not wrong


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--binary", type=Path, default=Path(__file__).parents[2] / "target/release/ringmat")
    parser.add_argument("--all-peers", action="store_true", help="also run the peers that are usually slower")
    parser.add_argument("words", nargs="*", metavar="WORD")
    arguments = parser.parse_args()
    if not arguments.binary.exists():
        parser.error(f"{arguments.binary} does not exist; run cargo build --release")
    sys.set_int_max_str_digits(0)
    print("| operation | ringmat | fastest peer | its time | ratio | target | peak memory |")
    print("|---|--:|---|--:|--:|--:|--:|")
    chosen = [row for row in ROWS if not arguments.words or any(word in row.name for word in arguments.words)]
    agreed = [measure(row, arguments.binary, arguments.all_peers) for row in chosen]
    return 0 if all(agreed) else 1


if __name__ == "__main__":
    sys.exit(main())
