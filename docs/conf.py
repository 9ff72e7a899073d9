"""Sphinx's settings for both languages. `build.py` gives it the pages and the language."""

from importlib.metadata import version as installed_version

project = "thuyluc"
version = release = installed_version("thuyluc")

extensions = ["myst_parser"]
myst_heading_anchors = 4
highlight_language = "text"
# Commands and messages are quoted exactly, so their dashes and quotes must stay as typed.
smartquotes = False
locale_dirs = ["../_theme/locale"]
templates_path = ["_theme/templates"]

toc_object_entries_show_parents = "hide"
maximum_signature_line_length = 100

html_theme = "furo"
html_title = f"thuyluc {release}"
html_static_path = ["_theme/static"]
html_css_files = ["manual.css"]
html_copy_source = html_show_copyright = html_show_sphinx = False
html_use_index = html_domain_indices = False
html_sidebars = {
    "**": [
        "sidebar/brand.html",
        "sidebar/twin.html",
        "sidebar/search.html",
        "sidebar/scroll-start.html",
        "sidebar/navigation.html",
        "sidebar/scroll-end.html",
    ]
}
