#!/bin/sh
# Makes a .deb in a build folder that was configured with --prefix=/usr: deb.sh BUILD_FOLDER
set -eu
umask 022

source=$(CDPATH='' cd -- "$(dirname -- "$0")/.." && pwd)
cd "$1"
rm -rf debian
tree=$PWD/debian/render
meson install --quiet --no-rebuild --destdir "$tree"

# Debian's zsh looks for a package's completions in a folder of its own.
mv "$tree/usr/share/zsh/site-functions" "$tree/usr/share/zsh/vendor-completions"
gzip -9n "$tree"/usr/share/man/man*/*
install -D -m 644 "$source/LICENSE" "$tree/usr/share/doc/render/copyright"

# dpkg-shlibdeps sees what is linked. EGL, its driver and Assimp are opened at run time.
printf 'Source: render\n\nPackage: render\nArchitecture: any\n' >debian/control
linked=$(dpkg-shlibdeps -O "$tree/usr/bin/render" | sed 's/^shlibs:Depends=//')
assimp=$(dpkg-query -W -f '${Depends}' libassimp-dev | grep -Eo 'libassimp[0-9][a-z0-9]*' | head -n 1)
if [ -z "$linked" ] || [ -z "$assimp" ]; then
  echo 'deb.sh: cannot tell the dependencies' >&2
  exit 1
fi

mkdir "$tree/DEBIAN"
cat >"$tree/DEBIAN/control" <<CONTROL
Package: render
Version: $("$tree/usr/bin/render" --version | cut -d ' ' -f 2)
Architecture: $(dpkg --print-architecture)
Maintainer: ${DEBFULLNAME:-The render authors} <${DEBEMAIL:-root@localhost}>
Installed-Size: $(du -sk "$tree/usr" | cut -f 1)
Depends: $linked, $assimp, libegl1, libegl-mesa0, libgl1-mesa-dri
Recommends: ffmpeg
Section: graphics
Priority: optional
Description: scene renderer and golden-image tester for the command line
 Draws shaders, models and INI scenes through offscreen OpenGL ES 3, checks them
 and any other program's pictures against golden images, and plans projections.
 It needs no display and no GPU.
CONTROL
dpkg-deb --root-owner-group --build "$tree" "$PWD"
