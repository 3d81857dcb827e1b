# SPDX-License-Identifier: GPL-2.0
"""What the manual tells its reader to type: manual.py PAGE TEXT"""

import os
import re
import sys
import textwrap

TOP = os.path.join(os.path.dirname(__file__), "../..")


def only(page: str, pattern: str, text: str) -> str:
    with open(f"{TOP}/{page}") as file:
        found: list[str] = [each for each in re.findall(pattern, file.read()) if text in each]
    if len(found) != 1:
        raise LookupError(f"{page} has {text!r} in {len(found)} places")
    return found[0]


def block(page: str, text: str) -> str:
    """The one indented paragraph that contains the text."""
    return textwrap.dedent(only(page, r"\n\n((?:   .*\n)*   .*)", text))


def quoted(page: str, text: str) -> str:
    """The one piece of code within a sentence that contains the text."""
    return only(page, r"`+([^`]+)`+", text)


if __name__ == "__main__":
    print(block(*sys.argv[1:]))
