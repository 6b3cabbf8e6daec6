"""Runs a second on one core: inside pushlab explore, and with a process for each."""

import json
import subprocess
import sys
import time
from pathlib import Path

SCENARIOS = ("nrca-dedicated", "deactivation-notification", "mnrg-presence", "sms-alert-retry")
PROCESSES = 100


def report_of(*command: str | Path) -> tuple[str, float]:
    started = time.perf_counter()
    output = subprocess.run([*command, "--json"], check=True, capture_output=True, text=True).stdout
    return output, time.perf_counter() - started


def main() -> None:
    program = Path(sys.argv[1]) / "pushlab"
    for name in SCENARIOS:
        output, seconds = report_of(program, "explore", name, "--jobs", "1")
        inside = json.loads(output)["runs"] / seconds
        outside = PROCESSES / sum(report_of(program, "run", name)[1] for _ in range(PROCESSES))
        print(f"{name}: {inside:,.0f} explored runs/s, {outside:,.0f} processes/s, {inside / outside:.1f} times")


if __name__ == "__main__":
    main()
