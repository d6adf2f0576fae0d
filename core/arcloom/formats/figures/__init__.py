"""Sentences as figures, as far as that needs no drawing."""
