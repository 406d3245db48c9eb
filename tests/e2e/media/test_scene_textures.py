"""[texture] scene: what another scene or a shader file draws."""
import os

from harness import Case, Picture, main

NO_GL = {**os.environ, "__EGL_VENDOR_LIBRARY_FILENAMES": "/nonexistent"}


def showing(name, settings="", keys=""):
    return f"""[texture inner]
        scene = {name}
        filter = nearest
        {keys}
        [scene]
        size = 4 2
        background = transparent
        {settings}
        [camera]
        projection = clip
        [object]
        shape = quad
        size = 2 2
        texture = inner
        """


class SceneTextures(Case):
    def frames(self, scene, count):
        self.write("scene.ini", scene)
        self.run_render("scene.ini", "-o", "%d.png")
        return [self.read(f"{frame}.png") for frame in range(count)]

    def test_it_follows_the_frame_and_holds_its_last(self):
        self.write("inner.ini", "[scene]\nsize = 2 2\nframes = 3\nbackground = #000000 -> #c80000")
        reds = [frame[0, 0][0] for frame in self.frames(showing("inner.ini", "frames = 5"), 5)]
        self.assertEqual(reds, [0, 100, 200, 200, 200])

    def test_a_shader_file_takes_the_size_and_the_fps(self):
        self.write("inner.frag", """
            uniform vec2 u_resolution;
            uniform float u_time;
            void main() { gl_FragColor = vec4(u_resolution, u_time * 40.0, 255.0) / 255.0; }
            """)
        self.assertEqual(self.frames(showing("inner.frag", "frames = 4\nfps = 4"), 4)[3][0, 0], (4, 2, 30, 255))
        self.assertEqual(self.draw(showing("inner.frag", keys="size = 9 7"))[0, 0], (9, 7, 0, 255))

    def test_antialias_alpha_and_flip_hold_and_options_and_probes_do_not(self):
        self.write("inner.ini", """
            [scene]
            size = 4 2
            antialias = 2
            background = transparent
            [camera]
            projection = pixels
            [object]
            corners = 0 0  1.5 0  1.5 2  0 2
            color = #ff0000
            [probe]
            at = 0 0
            color = blue
            """)
        picture = self.draw(showing("inner.ini", keys="flip = x"), "-s", "8x2", "-D", "scene.antialias=1")
        self.assertEqual([picture[x, 0] for x in (7, 5, 3)], [(255, 0, 0, 255), (255, 0, 0, 128), (0, 0, 0, 0)])

    def test_it_takes_the_size_of_its_backdrop(self):
        photo = Picture.painted(4, 2, lambda x, y: (60 * x, 200 * y, 7))
        self.write("parts/photo.png", photo)
        self.write("parts/inner.ini", "[scene]\nbackdrop = photo.png")
        self.assertEqual(self.draw("[scene]\nbackdrop = parts/inner.ini"), photo)

    def test_sixteen_deep_each_used_four_times_is_drawn_once_and_seventeen_is_refused(self):
        for level in range(17):
            inner = f"{level + 1}.ini"
            more = "".join(f"[texture {f}]\nscene = {inner}\nflip = {f}\n[object {f}]\nshape = quad\ntexture = {f}\n" for f in ("x", "y", "xy"))
            self.write(f"{level}.ini", showing(inner) + more)
        self.write("17.ini", "[scene]\nsize = 1 1\nbackground = #102030")
        self.run_render("1.ini")  # 4 ** 16 drawings would never end
        self.assertEqual(self.read("1.png")[2, 1], (16, 32, 48, 255))
        self.assertRegex(self.run_render("0.ini", status=2).err, r"16.ini:2: error: .* limit of 16 deep")

    def test_a_cycle_is_an_error(self):
        self.write("a.ini", showing("b.ini"))
        self.write("b.ini", showing("./a.ini"))
        self.write("self.ini", showing("self.ini"))
        for name in ("a.ini", "self.ini"):
            self.assertRegex(self.run_render("--check", name, status=2).err, r"\.ini:2: error: .* cycle")

    def test_check_finds_its_errors_with_no_gl(self):
        self.write("scene.ini", showing("inner.ini", "frames = 2"))
        self.assertIn("scene.ini:2: error: cannot draw the scene 'inner.ini': No such", self.run_render("scene.ini", status=2).err)
        self.write("inner.ini", "[object]\nshape = cube\n")
        self.assertEqual(self.run_render("--check", "scene.ini", env=NO_GL).err, "")
        self.write("inner.ini", "[object]\nshape = cube\ntexture = gone.png\n[camera]\nfvo = 3")
        message = self.run_render("--check", "scene.ini", status=2, env=NO_GL).err
        for part in ("inner.ini:3: error: cannot load", "inner.ini:5: error: unknown key", "scene.ini:2: error"):
            self.assertIn(part, message)

    def test_its_files_are_inputs_and_explain_a_failed_golden(self):
        self.write("scene.ini", showing("inner.ini"))
        self.write("inner.ini", "[scene]\nbackdrop = photo.png")
        self.write("photo.png", Picture.painted(4, 2, lambda x, y: (255, 0, 0)))
        self.run_render("scene.ini", "-o", "photo.png", status=2)
        self.run_render("scene.ini", "--golden", "golden", "--update")
        self.write("photo.png", Picture.painted(4, 2, lambda x, y: (0, 0, 255)))
        self.assertRegex(self.run_render("scene.ini", "--golden", "golden", status=1).out, "texture.*changed")


if __name__ == "__main__":
    main()
