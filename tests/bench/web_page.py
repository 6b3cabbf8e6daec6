"""Times the making of a long web page, and its opening in Chromium. Run it through scripts/bench."""

import json
import sys
import tempfile
import time
from pathlib import Path

from browser import CHROMIUM, Browser
from whole_process import campaign, run

ROUNDS = 5


def seconds_to_open(browser: Browser, page: Path) -> tuple[float, float]:
    """Until the chart is painted, and then until the last message's fields are."""
    browser.open(page)
    painted = browser.value("performance.now()") / 1000
    started = time.perf_counter()
    browser.value("goTo(data.rows.filter((row) => row.route !== undefined).findLastIndex((row) => row.frames) + 1)")
    browser.wait_for("!byId('packet').hidden")
    return painted, time.perf_counter() - started


def main() -> None:
    if CHROMIUM is None:
        raise SystemExit("There is no chromium on the PATH.")
    pushlab = Path(sys.argv[1], "pushlab")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        page, chart = Path(folder, "a.html"), Path(folder, "a.json")
        browser = Browser(Path(folder, "profile"))
        for recipients in 230, 900:
            run([*campaign(pushlab, recipients, recipients), "--chart", chart])
            made = run([*campaign(pushlab, recipients, recipients), "--chart", page])
            painted, fields = max(seconds_to_open(browser, page) for _ in range(ROUNDS))
            print(f"web page of {len(json.loads(chart.read_text())['messages']):,} messages, {page.stat().st_size / 1e6:.1f} MB: "
                  f"made in {made.seconds:.1f} s; at worst opens in {painted:.2f} s (target: 5,000 within 2 s), "
                  f"and shows the last fields {fields:.2f} s later")
        browser.close()


if __name__ == "__main__":
    main()
