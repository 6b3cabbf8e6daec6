"""Holds the layers, by the includes of every source."""

import graphlib
import re
import unittest
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# Each may include only itself and those after it.
LAYERS = ["app", "ui", "sessions/live", "sessions", "dissectors", "emulators/nodes", "emulators/transport", "emulators/messages",
          "emulators/codecs", "emulators/kernel", "emulators/base"]
# Who alone may include a library's headers.
LIBRARIES = {r"Q[A-Z]": ("app/", "ui/", "sessions/live/"), r"epan/|wiretap/|wsutil/": ("dissectors/",)}
SOURCES = {
    str(path.relative_to(ROOT)): path.read_text()
    for top in {layer.split("/")[0] for layer in LAYERS}
    for pattern in ("*.h", "*.cpp")
    for path in (ROOT / top).rglob(pattern)
}
INCLUDES = [(name, header) for name, text in SOURCES.items() for header in re.findall(r'^#include "(.*/.*)"', text, re.M)]


def depth_of(name):
    return next(depth for depth, layer in enumerate(LAYERS) if name.startswith(layer + "/"))


def siblings(name, header):
    """The two folders in which their paths part. A folder's own files count as one more sibling, with a dot."""
    one, other = ([*Path(path).parent.parts, "."] for path in (name, header))
    shared = next((i for i, (a, b) in enumerate(zip(one, other)) if a != b), None)
    return None if shared is None else ("/".join(one[: shared + 1]), "/".join(other[: shared + 1]))


class Layers(unittest.TestCase):
    def test_includes_point_down(self):
        self.assertGreater(len(INCLUDES), len(SOURCES))
        self.assertEqual([pair for pair in INCLUDES if depth_of(pair[1]) < depth_of(pair[0])], [])

    def test_no_folders_include_each_other_in_a_circle(self):
        graph = defaultdict(set)
        for pair in filter(None, (siblings(*include) for include in INCLUDES)):
            graph[pair[0]].add(pair[1])
        try:
            graphlib.TopologicalSorter(graph).prepare()
        except graphlib.CycleError as error:
            self.fail(" is included by ".join(error.args[1]))

    def test_qt_and_wireshark_stay_in_their_layers(self):
        for headers, users in LIBRARIES.items():
            found = [name for name, text in SOURCES.items() if re.search(f"^#include <({headers})", text, re.M)]
            self.assertTrue(found)
            self.assertEqual([name for name in found if not name.startswith(users)], [])
