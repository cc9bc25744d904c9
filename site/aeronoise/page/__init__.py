"""The Python that runs in the browser's page.

Start at `app`, which hands each event to its module. `live` answers every change of the input.
"""
