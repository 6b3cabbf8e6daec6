"""Times whole pushlab processes against their yardsticks, on one core. Run it through scripts/bench."""

import argparse
import json
import os
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_mb: float
    output: str

    @property
    def frames_per_second(self) -> float:
        return float(json.loads(self.output)["frames"]) / self.seconds


def run(command: Sequence[str | Path]) -> Run:
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"{' '.join(map(str, command))} failed")
    return Run(time.perf_counter() - start, usage.ru_maxrss / 1000, output)


def best_of(rounds: int, commands: dict[str, list[str | Path]]) -> dict[str, Run]:
    """The commands take turns, so that a slow spell of the machine falls on all of them."""
    runs = [{name: run(command) for name, command in commands.items()} for _ in range(rounds)]
    return {name: min((each[name] for each in runs), key=lambda one: one.seconds) for name in commands}


def campaign(pushlab: Path, subscribers: int, recipients: int) -> list[str | Path]:
    settings = [f"subscribers={subscribers}", f"recipients={recipients}", "hlr_rate=300"]
    return [pushlab, "run", "campaign-nrca", "--json", *(word for setting in settings for word in ("--set", setting))]


def start_on_one_core(description: str | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("build", type=Path, help="the build folder")
    parser.add_argument("--rounds", type=int, default=3)
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    return parser.parse_args()


def main() -> None:
    arguments = start_on_one_core(__doc__)
    pushlab = arguments.build / "pushlab"

    with tempfile.TemporaryDirectory(dir=arguments.build) as folder:
        large, small = Path(folder, "large.pcapng"), Path(folder, "small.pcapng")
        best = best_of(arguments.rounds, {
            "ns-3": [arguments.build / "tests/bench/ns3_yardstick"],
            "full": campaign(pushlab, 1_200_000, 300_000),
            "tenth": campaign(pushlab, 120_000, 30_000),
            "captured": [*campaign(pushlab, 1_200_000, 300_000), "--pcap", large],
            "one phone": [pushlab, "run", "nrca-dedicated", "--pcap", small],
            "tshark": ["tshark", "-n", "-r", small],
        })
        capture_gb = large.stat().st_size / 1e9

    full = best["full"]
    rows = [
        ("ns-3", f"{best['ns-3'].frames_per_second:,.0f} packets/s", ""),
        ("campaign-nrca", f"{full.frames_per_second:,.0f} frames/s in {full.seconds:.1f} s", ""),
        ("  against ns-3", f"{full.frames_per_second / best['ns-3'].frames_per_second:.1f} times", "at least 5"),
        ("  peak memory", f"{full.peak_mb:,.0f} MB", "under 1,500"),
        ("  against a tenth of the load", f"{full.seconds / best['tenth'].seconds:.1f} times the time", "at most 12"),
        (f"  with a {capture_gb:.1f} GB capture", f"{best['captured'].seconds / full.seconds:.2f} times the time", "at most 1.5"),
        ("nrca-dedicated with a capture", f"{best['one phone'].seconds * 1000:.0f} ms", "less than tshark"),
        ("tshark reading it", f"{best['tshark'].seconds * 1000:.0f} ms", ""),
    ]
    for name, figure, target in rows:
        print(f"{name:<32}{figure:<32}{f'target: {target}' if target else ''}".rstrip())


if __name__ == "__main__":
    main()
