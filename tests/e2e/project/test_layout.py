"""The source is laid out as CONTRIBUTING.md says."""
import graphlib
import re

from harness import ROOT, Case, main

GUIDE = (ROOT / "CONTRIBUTING.md").read_text()
FOLDERS = re.findall(r"^\| `src/(\w+)`", GUIDE, re.M)
SOURCES = {path.relative_to(ROOT / "src"): path.read_text() for path in ROOT.glob("src/*/*.[ch]")}


def includes(text):
    return re.findall(r'^#include "(\w+/\w+)\.h"', text, re.M)


class Layout(Case):
    def test_a_folder_uses_only_those_above_it(self):
        self.assertCountEqual(FOLDERS, {path.parent.name for path in SOURCES})
        for path, text in SOURCES.items():
            for header in includes(text):
                self.assertLessEqual(FOLDERS.index(header.split("/")[0]), FOLDERS.index(path.parent.name), f"{path}: {header}")

    def test_no_modules_include_each_other_in_a_circle(self):
        modules = graphlib.TopologicalSorter()
        for path, text in SOURCES.items():
            module = str(path.with_suffix(""))
            modules.add(module, *(header for header in includes(text) if header != module))
        self.assertGreater(len(list(modules.static_order())), len(FOLDERS))

    def test_the_functions_that_the_guide_names_exist(self):
        names = re.findall(r"`(\w+)\(\)`", GUIDE)
        self.assertGreater(len(names), 5)
        for name in names:
            self.assertTrue(any(re.search(rf"^\w.* \*?{name}\(", text, re.M) for text in SOURCES.values()), name)


if __name__ == "__main__":
    main()
