# SPDX-License-Identifier: GPL-2.0
"""Sphinx settings of the manual."""

project = "toshiba-tv"
html_theme = "classic"
html_theme_options = {"body_max_width": "none"}
html_show_copyright = False
highlight_language = "none"
