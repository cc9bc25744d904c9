"""An answer as HTML, SVG, paper, text or JSON. It knows no browser.

Start at `screen` for the page, `paper` for print and `plain` for the terminal.
"""
