"""What the tests of one legal text share, beyond the path that all tests take.

Start at `level_flight` for Annexes C and E and Chapter 6, `ulm` for France, `zlzv` for Austria.
"""
