"""One scene, as editors save it and people paste it."""
import codecs
import unittest

import harness
from program import Case, environment, flat, noise

CLEAN = """\
; Café
[scene]
size = 24 24
background = #203040

[object façade]
shape = quad
size = 4.5 3
rotation = -20 30 0
texture = art/é.png ; the poster
colors = #ffffff #ff8080
    #80ff80 #8080ff

[projector p]
texture = checker
fov = 9
objects = façade
"""

FORMS = {
    "mark": codecs.BOM_UTF8 + CLEAN.encode(),
    "utf-16-le": codecs.BOM_UTF16_LE + CLEAN.replace("\n", "\r\n").encode("utf-16-le"),
    "utf-16-be": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "utf-16-unmarked": CLEAN.encode("utf-16-le"),
    "windows-1252": CLEAN.replace("-20", "\u201320").encode("cp1252"),
    "shift-jis-comments": "; 表示ソフト、予定表\n".encode("cp932") + CLEAN.encode().replace(b"fov = 9", "fov = 9 ; ポスター表".encode("cp932")),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(" ", "\t").replace("\n", "\t\n\t"),
    "capitals": CLEAN.upper().replace("ART/É.PNG", "art/é.png"),
    "quotes": CLEAN.replace("art/é.png", '"art/é.png"').replace("quad", "'quad'"),
    "curly-quotes": CLEAN.replace("art/é.png", "\u201cart/é.png\u201d"),
    "trailing-commas": CLEAN.replace("30 0", "30 0,").replace("ff8080", "ff8080,").replace("quad", "quad,"),
    "no-final-newline": CLEAN.rstrip(),
    "no-break-spaces": CLEAN.replace(" ", "\u00a0"),
    "minus": CLEAN.replace("-20", "\u221220"),
    "backslash": CLEAN.replace("art/", ".\\art\\"),
    "long-line": CLEAN.replace("-20 30", "-20" + " " * 120_000 + "30"),
    "marks-in-a-name": CLEAN.replace("[projector p]", '[projector "p] ; q"]'),
    "long-name": CLEAN.replace("façade", "n" * 300),
}


class Saved(Case):
    def setUp(self):
        super().setUp()
        self.write("s/art/é.png", noise(4))
        self.write("s/clean.ini", CLEAN)

    def test_every_form_gives_the_clean_picture(self):
        for name, content in FORMS.items():
            self.write(f"s/{name}.ini", content if isinstance(content, bytes) else content.encode())
        self.assertEqual(self.run_render("s", "-o", "out/").err, "")
        pictures = self.files("out")
        self.assertEqual([name for name in FORMS if pictures[f"{name}.png"] != pictures["clean.png"]], [])
        self.assertGreater(len(set(self.read("out/clean.png").pixels)), 50)

    @unittest.skipIf(harness.SANITIZED, "glibc leaks its copy of LOCPATH")
    def test_a_locale_with_a_decimal_comma_changes_nothing(self):
        self.write("comma", 'LC_NUMERIC\ndecimal_point ","\nthousands_sep "."\ngrouping 3\nEND LC_NUMERIC\n')
        self.tool("sh", "-c", "localedef --force -i ./comma ./de >/dev/null 2>&1; true")
        if not (self.folder / "de/LC_NUMERIC").exists():
            self.skipTest("localedef cannot build a locale here")
        german = environment(LOCPATH=str(self.folder), LC_NUMERIC="de", LC_ALL=None)
        self.assertEqual(self.run_render("s/clean.ini", "-o", "-", env=german).stdout, self.run_render("s/clean.ini", "-o", "-").stdout)

    def test_what_is_ambiguous_names_its_cause(self):
        for content, message in [
            (CLEAN.replace("4.5", "4,5"), ":8: error: '4,5' in 'size' may be a decimal comma"),
            (CLEAN.replace("#203040", "32 48 64"), ":4: error: 'background' has 32, but colours run from 0 to 1, not from 0 to 255"),
            (CLEAN.replace("[scene]", ""), ":3: error: 'size' stands before any section"),
            (flat((1, 2, 3)), "this is not a scene file"),
            ('{"scene": {}}', "this is not a scene file"),
            ("{\\rtf1\\ansi [scene]}", "this is not a scene file"),
        ]:
            self.write("s/a.ini", content)
            self.assertEqual(len(self.refuses(["s/a.ini"], message).err.splitlines()), 1)


if __name__ == "__main__":
    harness.main()
