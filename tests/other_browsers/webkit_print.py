"""Prints HTML files to PDF beside them with WebKitGTK, whose WebDriver has no such command.

Run it with the system's Python, which has python3-gi and gir1.2-webkit2-4.1.
"""

import sys
from pathlib import Path

import gi

gi.require_versions({"Gtk": "3.0", "WebKit2": "4.1"})
from gi.repository import Gtk, WebKit2  # noqa: E402


def print_to(view, path):
    settings, setup, operation = (
        Gtk.PrintSettings(),
        Gtk.PageSetup(),
        WebKit2.PrintOperation.new(view),
    )
    settings.set_printer("Print to File")
    settings.set(Gtk.PRINT_SETTINGS_OUTPUT_URI, path.as_uri())
    setup.set_paper_size_and_default_margins(Gtk.PaperSize.new(Gtk.PAPER_NAME_A4))
    operation.set_print_settings(settings)
    operation.set_page_setup(setup)
    operation.connect("finished", lambda _: Gtk.main_quit())
    operation.print_()
    Gtk.main()


def main(paths):
    view, window = WebKit2.WebView(), Gtk.Window()
    window.add(view)
    window.show_all()
    view.connect("load-changed", lambda _, at: at == WebKit2.LoadEvent.FINISHED and Gtk.main_quit())
    for path in paths:
        view.load_uri(path.as_uri())
        Gtk.main()
        print_to(view, path.with_suffix(".pdf"))


if __name__ == "__main__":
    main([Path(each).resolve() for each in sys.argv[1:]])
