"""Runs a second on one core: inside pushlab explore, and with a process for each.

Neither judges fields: starting Wireshark would take each process far longer than its run.
"""

import json
import re
import subprocess
import sys
import tempfile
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
        with tempfile.NamedTemporaryFile("w", suffix=".yaml") as file:
            file.write(re.sub(r", fields: \{[^}]*\}", "", subprocess.check_output([program, "show", name], text=True)))
            file.flush()
            outside = PROCESSES / sum(report_of(program, "run", file.name)[1] for _ in range(PROCESSES))
        print(f"{name}: {inside:,.0f} explored runs/s, {outside:,.0f} processes/s, {inside / outside:.1f} times")


if __name__ == "__main__":
    main()
