"""Our f-structures in the terms of the gold banks."""
