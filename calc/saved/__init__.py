"""What a user keeps: aircraft, how they stand with the quiet hours, and a test in progress.

Start at `aircraft`. `test_file` is the saved test.
"""
