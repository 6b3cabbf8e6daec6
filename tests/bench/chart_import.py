"""Times `pushlab chart` against tshark on a million frames. Run it through scripts/bench."""

import json
import subprocess
import tempfile
from pathlib import Path

from whole_process import best_of, campaign, start_on_one_core


def main() -> None:
    arguments = start_on_one_core(__doc__)
    pushlab = arguments.build / "pushlab"

    with tempfile.TemporaryDirectory(dir=arguments.build) as folder:
        # Classic pcap has none of the lab's comments, so Wireshark must dissect every frame of it.
        for title, capture in ("a stranger's capture", Path(folder, "a.pcap")), ("our own", Path(folder, "a.pcapng")):
            report = subprocess.check_output([*campaign(pushlab, 32_500, 32_500), "--pcap", capture])
            best = best_of(arguments.rounds, {
                "chart": [pushlab, "chart", capture, "--json"],
                "tshark": ["tshark", "-n", "-r", capture],
            })
            ours, theirs = best["chart"], best["tshark"]
            print(f"chart of {title}, {json.loads(report)['frames']:,} frames: {ours.seconds:.1f} s; tshark {theirs.seconds:.1f} s; "
                  f"{ours.seconds / theirs.seconds:.2f} times the time (target: at most 1.2)")


if __name__ == "__main__":
    main()
