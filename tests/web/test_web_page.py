"""The exported web page, as a reader uses it in Chromium. tshark says what its fields and bytes must be."""

import json
import os
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

from browser import CHROMIUM, Browser

PUSHLAB = Path(os.environ["PUSHLAB_BUILD"], "pushlab")
HOSTILE = "</script><img src=x onerror=alert(1)><!-- {data} $& \"'"
STORY = f"""
title: {json.dumps(HOSTILE)}
summary: A **bold** start, *in italics*, with `code` and <b>no HTML</b>.
include: networks/gprs-with-proxy
headings: {{Fields: Felder, Why it did not arrive: Warum sie nicht ankam}}
nodes: {{ggsn: {{accounting: proxy}}}}
subscribers: {{user: {{start: attached}}}}
timeline:
  - {{at: 1s, as: connect-and-push, text: {json.dumps(HOSTILE.replace("$", "$$"))}}}
  - {{at: 30s, ue: power-off}}
  - {{at: 40s, ue: power-on}}
  - {{at: 50s, ue: power-off}}
  - {{at: 60s, as: connect-and-push, text: again}}
"""


class WebPage(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
        cls.browser = Browser(cls.folder / "profile")
        cls.addClassCleanup(cls.browser.close)
        cls.command(PUSHLAB, "run", "nrca-dedicated", "--chart", "run.html", "--pcap", "run.pcapng")
        cls.command(PUSHLAB, "run", "nrca-dedicated", "--chart", "run.json", "--pcap", "run.pcap")
        cls.messages = json.loads((cls.folder / "run.json").read_text())["messages"]
        (cls.folder / "story.yaml").write_text(STORY)
        cls.command(PUSHLAB, "run", "story.yaml", "--chart", "story.html", "--rename", f"ue={HOSTILE}")

    @classmethod
    def command(cls, *words):
        done = subprocess.run(words, cwd=cls.folder, capture_output=True, text=True)
        if done.returncode != 0:
            raise AssertionError(done.stdout + done.stderr)
        return done.stdout

    def open(self, name, **look):
        self.browser.open(self.folder / name, **look)
        return self.browser

    def tearDown(self):
        self.browser.settle()
        events = self.browser.events
        self.assertEqual([each for each in events if each["method"] in ("Runtime.exceptionThrown", "Log.entryAdded")], [])
        urls = [each["params"]["request"]["url"] for each in events if each["method"] == "Network.requestWillBeSent"]
        self.assertEqual([url for url in urls[1:] if not url.startswith(("data:", "blob:"))], [])

    def find(self, words):
        self.browser.press("/", *words)
        self.browser.press("Escape")

    def saved(self, name):
        downloads = Path(tempfile.mkdtemp(dir=self.folder))
        self.browser.call("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(downloads))
        self.browser.press("s")
        deadline = time.monotonic() + 60
        while [path.name for path in downloads.iterdir()] != [name] and time.monotonic() < deadline:
            time.sleep(0.05)
        return downloads / name

    def test_keys_step_through_every_message_and_its_explanation(self):
        page = self.open("run.html")
        self.assertEqual(page.text("#place"), "The story")
        told = []
        while page.text("#place") != "The end":
            page.press("ArrowRight")
            if page.text(".row[aria-selected=true] .name"):
                told.append(page.text("#account h2, #account p"))
        self.assertEqual(len(told), len(self.messages))
        for text, message in zip(told, self.messages):
            self.assertIn(message["label"], text)
            self.assertIn(message["explanation"], " ".join(text.split()))
        page.press("ArrowLeft")
        self.assertGreater(page.value("byId('chart').scrollTop"), 500)
        self.assertEqual(page.value("byId('heads').getBoundingClientRect().top - byId('chart').getBoundingClientRect().top"), 0)

    def test_a_field_and_its_bytes_are_those_of_tshark(self):
        page = self.open("run.html")
        self.find("create pdp context response")
        page.wait_for("document.querySelector('[title=\"gtp.cause\"]')")
        page.point_at("[title='gtp.cause']", click=True)
        frame = page.text("#hops button").split()[0]
        tree = self.command("tshark", "-r", "run.pcapng", "-Y", f"frame.number == {frame}", "-V")
        self.assertIn("Cause: Request accepted (128)", tree)
        self.assertEqual(page.text("#chosen-field"), "Cause: Request accepted (128)")
        self.assertIn("80", page.text("#bytes .chosen").split())
        page.point_at("#bytes [data-at='9']", click=True)
        self.assertEqual(page.text("#chosen-field"), "Protocol: UDP (17)")

    def test_search_counts_and_visits_what_it_finds(self):
        page = self.open("run.html")
        page.press("/", *"pdp context")
        first = page.text("#place")
        self.assertRegex(page.text("#found"), r"^1 / \d+$")
        page.press("Enter")
        self.assertNotEqual(page.text("#place"), first)
        page.press(*"zzz")
        self.assertEqual(page.text("#found"), "0")

    def test_abbreviations_explain_themselves(self):
        page = self.open("run.html")
        page.point_at("#heads > :nth-child(6) abbr")
        self.assertIn("Serving GPRS Support Node", page.text("#tip"))
        page.press("g")
        self.assertIn("Home Location Register", page.text("dialog[open] dd"))

    def test_the_theme_follows_the_system_and_a_key(self):
        background = "getComputedStyle(document.body).backgroundColor"
        light = self.open("run.html").value(background)
        self.assertNotEqual(self.open("run.html", dark=True).value(background), light)
        self.browser.press("t")
        self.assertEqual(self.browser.value(background), light)

    def test_it_carries_the_capture(self):
        self.open("run.html")
        self.assertEqual(self.command("tshark", "-Px", "-r", self.saved("nrca-dedicated.pcapng")),
                         self.command("tshark", "-Px", "-r", "run.pcapng"))

    def test_a_filtered_page_gives_away_no_other_frames(self):
        self.command(PUSHLAB, "run", "nrca-dedicated", "--chart", "part.html", "--filter", "dns")
        self.open("part.html")
        protocols = self.command("tshark", "-r", self.saved("nrca-dedicated.pcapng"), "-T", "fields", "-e", "_ws.col.Protocol")
        self.assertEqual(set(protocols.split()), {"DNS"})
        self.command(PUSHLAB, "chart", "run.pcap", "--filter", "dns", "-o", "part.html")
        self.assertTrue(self.open("part.html").value("byId('save').hidden && !byId('capture')"))
        self.assertEqual(self.browser.text("#account .filter"), "dns")

    def test_a_strangers_capture_has_its_fields_and_its_file(self):
        self.command(PUSHLAB, "chart", "run.pcap", "-o", "capture.html")
        page = self.open("capture.html")
        self.find("dns query")
        page.wait_for("byId('fields').textContent.includes('Domain Name System (query)')")
        self.assertEqual(self.saved("run.pcap").read_bytes(), (self.folder / "run.pcap").read_bytes())

    def test_text_stays_text_and_only_lessons_have_markup(self):
        page = self.open("story.html")
        self.assertEqual([page.value("document.title"), page.text("h1"), page.text("#heads > :last-child")], [HOSTILE] * 3)
        self.assertEqual([page.text(f"#account {tag}") for tag in ("strong", "em", "code")], ["bold", "in italics", "code"])
        self.find("<img src")
        page.wait_for("!byId('packet').hidden")
        self.assertIn("</script><img src=x", page.text("#account"))
        self.assertEqual(page.value("document.querySelectorAll('img, b').length"), 0)
        self.assertEqual(page.text("#packet h3"), "Felder")

    def test_the_end_links_to_why_a_push_did_not_arrive(self):
        page = self.open("story.html")
        page.press("End")
        self.assertEqual(page.text("#account h3"), "Warum sie nicht ankam")
        page.point_at("#account li a", click=True)
        page.wait_for("document.querySelector('.row[aria-selected=true]')")

    def test_it_fits_a_phone(self):
        page = self.open("run.html", size=(390, 780))
        page.point_at("#next", click=True)
        page.wait_for("!byId('packet').hidden")
        self.assertEqual(page.text("#account h2"), self.messages[0]["label"])
        self.assertEqual(page.value("[document.documentElement.scrollWidth, byId('chart').scrollWidth - byId('chart').clientWidth]"), [390, 0])
        self.assertTrue(page.value("""[...document.querySelectorAll('.label, header button, nav button')].every((each) => {
            const box = each.getBoundingClientRect();
            return box.left >= 0 && box.right <= innerWidth;
        })"""))


if __name__ == "__main__":
    if CHROMIUM is None:
        print("Skipped: there is no chromium on the PATH, and CHROMIUM names no other.")
        sys.exit(77)
    unittest.main()
