#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Run a command on a release of Debian: on-debian.sh [-t] 12|13 COMMAND...
# The host serves if it is that release, unless -t asks for one to throw away.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"
# shellcheck source=tests/vm/debian.sh
. "$TOP/tests/vm/debian.sh"
cd "$TOP"

if [ "$1" = "$DEBIAN" ]; then
	exec "${@:2}"
fi
[ "$1" != -t ] || shift
on_debian "$@"
