"""What a photo says of its camera, and which photo belongs to which run.

Start at `camera`.
"""
