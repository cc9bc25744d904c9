"""The `aeronoise` command, and all that becomes or makes the web site.

Start at `command`. `generator` builds the site, `page` runs in it, and `view` shows an answer.
"""
