#!/usr/bin/env python3
"""Time ringmat against FLINT, PARI/GP, M4RI, Maxima, Giac, Singular, LinBox and fplll, and compare the answers.

    python3 tests/bench/bench.py [--binary PATH] [--all-peers] [--write] [WORD ...]

Each WORD picks the rows whose name holds it. docs/performance.md gives the method.
"""

import argparse
import re
import shutil
import sys
from pathlib import Path

import large
import ours
import systems
from answers import Result
from peers import PEERS, is_installed
from rows import ROWS, Row
from statements import MOST_MILLISECONDS, STATEMENTS, Statement

ROOT = Path(__file__).parents[2]
PAGE = ROOT / "docs/performance.md"
HEAD = "| operation | ringmat | fastest peer | its time | ratio | target | peak memory |\n|---|--:|---|--:|--:|--:|--:|"


def peers_for(row: Row, all_peers: bool) -> list[str]:
    others = [peer for peer in row.able if all_peers and peer != row.peer]
    return [row.peer, *others]


def measure(row: Row, binary: Path, all_peers: bool) -> str | None:
    """Prints one line of the table, and returns it unless an answer differs."""
    matrices = ours.drawn(binary, row) if row.drawn else row.matrices()
    own = ours.run(binary, row, matrices)
    peers = {}
    for name in peers_for(row, all_peers):
        if is_installed(name):
            peers[name] = PEERS[name](row, matrices)
        else:
            print(f"{name} is not installed: skipped for {row.name}", file=sys.stderr)
    wrong = [name for name, peer in peers.items() if peer.answer != own.answer]
    fastest = min(peers.items(), key=lambda item: item[1].milliseconds, default=None)
    return reported(table_line(row.name, own, fastest, row.target, row.most_megabytes), wrong)


def table_line(name: str, own: Result, peer: tuple[str, Result] | None, target: float | None, most: int | None) -> str:
    cells = [name, f"{own.milliseconds:.1f} ms", "none", "", "", str(target or "")]
    if peer:
        ratio = own.milliseconds / peer[1].milliseconds
        missed = " (missed)" if target and ratio > target else ""
        cells[2:5] = [peer[0], f"{peer[1].milliseconds:.1f} ms", f"{ratio:.2f}{missed}"]
    over = " (missed)" if most and own.megabytes >= most else ""
    cells.append(f"{own.megabytes}{f' of {most}' if most else ''} MB{over}" if own.megabytes else "")
    return "| " + " | ".join(cells) + " |"


def reported(line: str, differing: list[str]) -> str | None:
    print(line + "".join(f" ANSWER DIFFERS FROM {name}" for name in differing), flush=True)
    return None if differing else line


def measure_large(row: large.Large, binary: Path) -> str | None:
    own, peer = large.measure(row, binary)
    line = table_line(row.name, own, (row.peer, peer) if peer else None, row.target, large.MOST_MEGABYTES)
    return reported(line, [row.peer] if peer and peer.answer != own.answer else [])


def measure_statement(statement: Statement, binary: Path) -> str | None:
    """Likewise, where the target is a time and not a ratio."""
    own = ours.run_statement(binary, statement)
    taken = f"{own.milliseconds:.1f} ms" + (" (missed)" if own.milliseconds >= MOST_MILLISECONDS else "")
    line = f"| {statement.name} | {taken} | none |  |  | {MOST_MILLISECONDS} ms | {own.megabytes} MB |"
    is_right = own.answer == ["true"]
    print(line + ("" if is_right else " ANSWER FAILS ITS CHECK"), flush=True)
    return line if is_right else None


def measure_system(system: systems.System, binary: Path) -> str | None:
    """Likewise, for a polynomial system."""
    own, peer = systems.ours(binary, system), systems.singular(system) if shutil.which("Singular") else None
    if peer is None:
        print(f"Singular is not installed: skipped for {system.name}", file=sys.stderr)
    line = table_line(system.name, own, ("Singular", peer) if peer else None, systems.TARGET, None)
    return reported(line, ["Singular"] if peer and not systems.agree(system, own, peer) else [])


def write(measured: list[str]) -> None:
    """Puts these lines in the page's table. The other rows keep theirs."""
    before, table, after = re.split(r"(?m)^(\| operation .*\n(?:\|.*\n)+)", PAGE.read_text(encoding="utf-8"))
    lines = {line.split("|")[1].strip(): line for line in table.splitlines() + measured}
    names = [row.name for row in ROWS] + [row.name for row in large.ROWS]
    names += [each.name for each in systems.SYSTEMS] + [each.name for each in STATEMENTS]
    table = "\n".join([HEAD, *(lines[name] for name in names if name in lines), ""])
    PAGE.write_text(before + table + after, encoding="utf-8")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--binary", type=Path, default=ROOT / "target/release/ringmat")
    parser.add_argument("--all-peers", action="store_true", help="also run the peers that are usually slower")
    parser.add_argument("--write", action="store_true", help="put the measured rows in docs/performance.md")
    parser.add_argument("words", nargs="*", metavar="WORD")
    arguments = parser.parse_args()
    if not arguments.binary.exists():
        parser.error(f"{arguments.binary} does not exist; run cargo build --release")
    sys.set_int_max_str_digits(0)
    print(HEAD)

    def is_chosen(name: str) -> bool:
        return not arguments.words or any(word in name for word in arguments.words)

    lines = [measure(row, arguments.binary, arguments.all_peers) for row in ROWS if is_chosen(row.name)]
    lines += [measure_large(row, arguments.binary) for row in large.ROWS if is_chosen(row.name)]
    lines += [measure_system(each, arguments.binary) for each in systems.SYSTEMS if is_chosen(each.name)]
    lines += [measure_statement(each, arguments.binary) for each in STATEMENTS if is_chosen(each.name)]
    if arguments.write:
        write([line for line in lines if line])
    return 0 if all(lines) else 1


if __name__ == "__main__":
    sys.exit(main())
