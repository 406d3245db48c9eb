"""The gallery on ANGLE over SwiftShader. docs/drivers.md says what ANGLE_FOLDER is to hold."""
import json
import os
import unittest

from harness import ROOT, Case, main


@unittest.skipUnless("ANGLE_FOLDER" in os.environ, "ANGLE_FOLDER is not set")
class Angle(Case):
    def test_the_gallery_differs_from_its_goldens_only_along_edges(self):
        variables = {"LD_LIBRARY_PATH": os.environ["ANGLE_FOLDER"], "ANGLE_DEFAULT_PLATFORM": "swiftshader"}
        options = "-D", "test.edges=loose", "-D", "test.outliers=0.1%", "--json", self.folder / "run.json"
        self.run_render("scenes", "--golden", "golden", *options, cwd=ROOT, env={**os.environ, **variables})
        self.assertIn("SwiftShader", json.loads((self.folder / "run.json").read_text())["driver"])


main()
