"""The release number, shown on pages and reports."""

VERSION = "1.2.1"
