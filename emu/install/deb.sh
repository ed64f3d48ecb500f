#!/bin/sh
# Usage: deb.sh FOLDER VERSION
# Packages what is installed under FOLDER/root, and leaves the package beside FOLDER.
set -eu
cd "$1"
umask 022
strip root/usr/bin/*
strip --strip-debug root/usr/lib/*.a
gzip -9n root/usr/share/man/man1/wordmark.1
mkdir debian root/DEBIAN
echo 'Source: wordmark' >debian/control # dpkg-shlibdeps insists on one
depends=$(dpkg-shlibdeps -O root/usr/bin/* 2>/dev/null)
architecture=$(dpkg --print-architecture)
cat >root/DEBIAN/control <<END
Package: wordmark
Version: $2
Architecture: $architecture
Maintainer: ${DEBFULLNAME:-The Wordmark project} <${DEBEMAIL:-wordmark@example.invalid}>
Installed-Size: $(du -sk root/usr | cut -f1)
Depends: ${depends#shlibs:Depends=}
Recommends: fonts-dejavu-core
Section: otherosfs
Priority: optional
Description: cycle-level IBM 1401
 Runs historical card decks and tapes, with a reversible debugger, a front
 panel, an Autocoder assembler and lessons in computer architecture.
END
dpkg-deb --root-owner-group --build root "../wordmark_$2_$architecture.deb"
